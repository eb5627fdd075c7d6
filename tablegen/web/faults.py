"""An error as the page shows it: beside its box, and in the words of the form."""

from typing import Any, NamedTuple

from tablegen.inputs import fields as f
from tablegen.inputs.keys import in_labels, keys_of
from tablegen.model.errors import Keys, PlacedError, TablegenError, keys_in
from tablegen.model.verdict import Verdict
from tablegen.web.drafts import Form, boxes
from tablegen.web.uploads import without_our_folder


class _Level(NamedTuple):
    """A section of a draft, on the way down to a box."""

    place: Keys
    section: type[f.Section]
    draft: Any


def faults_of(error: TablegenError, form: Form | None, shown: Keys = ()) -> list[dict[str, Any]]:
    """Gives each cause of an error, with the keys of its box.

    `shown` is the section on the screen. An error that arose while solving is about that one.
    """
    if form is None:
        return [{"keys": [], "text": without_our_folder(str(error))}]
    if isinstance(error, PlacedError):
        causes = list(error.faults)
    else:
        causes = [(_from_the_top(keys_in(error), form, shown), str(error))]
    faults = []
    for keys, cause in causes:
        box = box_for(keys, form)
        text = cause.removeprefix(form.file_name(".toml")).lstrip(",: ")
        text = in_labels(without_our_folder(text), form.model, box if box[1:] else shown)
        faults.append({"keys": box, "text": text, "where": _where(box, text, form, shown)})
    return faults


def boxes_raised(verdict: Verdict, form: Form, kind: str) -> list[dict[str, Any]]:
    """Gives the box that would mend each broken limit, or answer each question."""
    return [
        {"keys": box_for(_from_the_top(caution.keys, form, (kind,)), form), "text": caution.LABEL}
        for caution in verdict.raised
        if caution.key
    ]


def _from_the_top(keys: Keys, form: Form, shown: Keys) -> Keys:
    return keys if keys and keys[0] in keys_of(form.model) else (*shown, *keys)


def _where(box: Keys, text: str, form: Form, shown: Keys) -> str:
    """Names the box that a fault is in, and its table if that is not the one on the screen."""
    labels = {place: key.label for place, key, _ in boxes(form.draft, form.model)}
    label = labels.get(box[:-1] if box and isinstance(box[-1], int) else box, "")
    words = "" if not label or text.startswith(f"“{label}”") else f"{label}: "
    if form.view == "tables" and box[1:] and isinstance(box[1], int) and box[:2] != shown:
        name = form.draft[str(box[0])][box[1]].get("name", "").strip()
        return f"In the table “{name or f'{labels[box[:1]]} {box[1] + 1}'}”, {words}"
    return words


def box_for(keys: Keys, form: Form) -> Keys:
    """Finds the box to mark for an error's keys.

    A rule does not know which section holds its key: a tab's pitch is among the bolts in a
    connection, and beside the plate in a table. So a key that is not where it is said to be is
    looked for nearby.
    """
    levels = [_Level((), form.model, form.draft)]
    for step in keys:
        place, section, draft = levels[-1]
        if isinstance(step, int):
            if isinstance(draft, list) and step < len(draft):
                levels[-1] = _Level((*place, step), section, draft[step])
            continue
        key = keys_of(section).get(step)
        if key is None or not isinstance(draft, dict):
            return _nearest(step, levels) or place
        if key.is_a_box or key.section is None:
            at_the_top = keys_of(form.model).get(step)  # a table's design method is the file's
            is_inherited = at_the_top and at_the_top.is_a_box and not draft.get(step)
            return (step,) if is_inherited else (*place, step)
        levels.append(_Level((*place, step), key.section, draft.get(step)))
    return levels[-1].place


def _nearest(name: str, levels: list[_Level]) -> Keys | None:
    """Finds the closest box of this name. Among several, it is the first that holds a value."""
    for place, section, draft in reversed(levels):
        members = list(enumerate(draft)) if isinstance(draft, list) else []
        sections = [(member, (*place, i)) for i, member in members] or [(draft, place)]
        named = [
            (at, typed)
            for member, start in sections
            for at, key, typed in boxes(member, section, start)
            if key.name == name
        ]
        if named:
            return next((at for at, typed in named if typed.strip(" 0.")), named[0][0])
    return None
