"""Task panels. Each joins a form to a document object, within one undo step."""
