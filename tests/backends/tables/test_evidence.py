"""The rule that chooses among a table's readings."""

import pytest

from ksub_igraph import AccuracyWarning, GraphFileError
from ksub_igraph.backends.tables.evidence import PLAIN, Reading, likely, possible, weigh

USUAL = Reading("usual", "ask for the usual")
UNSUPPORTED = Reading("none", "ask for none")
POSSIBLE = Reading("weak", "ask for the weak", possible("a hint"))
LIKELY = Reading("even", "ask for the even", likely("a sign"))


def test_without_evidence_the_usual_reading_is_silent():
    assert weigh(USUAL, [UNSUPPORTED], "Assumed") == "usual"


def test_the_first_plain_reading_wins_and_ends_the_search():
    rivals = iter([LIKELY, Reading("plain", "", PLAIN), Reading("later", "", PLAIN)])
    assert weigh(USUAL, rivals, "Assumed") == "plain"
    assert next(rivals).answer == "later"


def test_a_possible_reading_warns_with_both_ways():
    message = r"^line 3: a hint\. Assumed\. To settle it, ask for the weak, or ask for the usual\.$"
    with pytest.warns(AccuracyWarning, match=message):
        assert weigh(USUAL, [UNSUPPORTED, POSSIBLE], "Assumed", line=3) == "usual"


def test_a_likely_reading_refuses_and_comes_first():
    with pytest.raises(GraphFileError, match=r"^a sign.* the even, or ask for the weak$"):
        weigh(Reading("usual"), [POSSIBLE, LIKELY], "Assumed")
