import pytest

from tests.core.designs import analysed
from tests.validation.published import EXAMPLES, ours


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_we_agree_with_the_published_figures(example):
    result = analysed(example.design).to_dict()
    found = {figure.label: ours(result, figure) for figure in example.figures}
    assert found == {f.label: pytest.approx(f.published, rel=f.tolerance) for f in example.figures}
