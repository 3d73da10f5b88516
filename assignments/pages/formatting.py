"""How points and scores are written, by views and templates alike."""

from decimal import Decimal

from django.utils.safestring import SafeString

from assignments.scores.scoring import Score

_NO_SCORE = '<span aria-hidden="true">–</span><span class="visually-hidden">No score</span>'


def points(value: Decimal | int | None) -> str:
    return "–" if value is None else f"{Decimal(value).normalize():f}"


def score(value: Score, style: str = "") -> SafeString:
    """Return a score as HTML. The style "bare" leaves out what the score is out of."""
    if value.is_excused:
        text = '<span class="badge">Excused</span>'
    elif not value.is_settled:
        text = f'<span class="badge warning">{value.why_unsettled.capitalize()}</span>'
    else:
        text = points(value.at_least) if value.is_attempted else _NO_SCORE
        if style != "bare":
            text += f'<span class="muted"> / {points(value.possible)}</span>'
        elif value.is_overridden:
            text += '<span title="Set by staff">*</span>'
        if value.is_regrading and style == "bare":
            text += '<span class="badge">Regrade open</span>'
    return SafeString(f'<span class="score">{text}</span>')
