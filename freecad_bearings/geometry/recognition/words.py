"""What labels say, in the languages that models are commonly named in. Geometry decides; a word tips the balance."""

import re


def _any_of(pattern: str) -> re.Pattern[str]:
    """In the pattern, < and > stand for the ends of a word, which a digit or an underscore ends too."""
    return re.compile(pattern.replace("<", "(?<![a-z])").replace(">", "(?![a-z])"), re.IGNORECASE)


SHAFT = _any_of("shaft|axle|spindle|arbor|welle|achse|arbre|albero|<eje|eixo|wał|вал|轴|軸")
BEARING = _any_of("bearing|<brg|lager|roulement|rodamiento|cuscinetto|rolamento|łożysk|подшип|轴承|軸受|pillow|plummer")
FASTENER = _any_of(r"screw|bolt|washer|<nut>|<pin>|dowel|rivet|<stud>|schraube|mutter|stift|<(iso|din)[ _]?\d")
SEAL = _any_of("seal|dicht|simmer|<r?wdr>|o-?ring|<joint>|retén|сальник|油封")
SPACER = _any_of("spacer|shim|distanz|abstand|entretoise|circlip|snap|retaining|sicherungsring|collar|<key>")
MOTOR = _any_of("motor|moteur|stepper|<nema|servo|двигател|电机")
CASING = _any_of("housing|casing|cover|<lid>|<cap>|<wall|frame|bracket|gehäuse|gehaeuse|deckel|carter|корпус|крышк")
GEAR = _any_of("gear(?!_? ?(box|case|motor))|pinion|zahnrad|ritzel|stirnrad|engrena|pignon|ingranagg|шестерн|齿轮|歯車")
WORM = _any_of("worm|schnecke|sans fin|sinfín|червяк|蜗杆")
SPROCKET = _any_of("sprocket|chain|ketten|звездочк|链轮")
PULLEY = _any_of("pulley|sheave|belt|riemen|poulie|polea|puleggia|polia|шкив|带轮|<gt2|<htd")
_AUTOMATIC = re.compile(
    r"(body|solid|part|shape|feature|compound|component|revolve|revolution|cut|fusion|union|common|pad|pocket|groove|extrude|extrusion|boss"
    r"|fillet|chamfer|cylinder|array|link|clone|refined|imported|undefined|unnamed|körper|corps|cuerpo|[\W\d_])*",
    re.IGNORECASE,
)


def is_automatic(label: str) -> bool:
    """Whether it only says how the solid was made, as "Revolve001" or "Boss-Extrude2" does."""
    return len(label) < 40 and bool(_AUTOMATIC.fullmatch(label))


def names_a_shaft(label: str) -> bool:
    """Unlike "Shaft seal" or "Motor shaft cover". A lead screw's shaft is one."""
    return bool(SHAFT.search(label)) and not any(word.search(label) for word in (BEARING, SEAL, SPACER, CASING))


def names_no_shaft(label: str) -> bool:
    others = (BEARING, FASTENER, SEAL, SPACER, MOTOR, CASING)
    return not names_a_shaft(label) and any(word.search(label) for word in others)
