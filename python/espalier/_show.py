"""Puts what the user has into an envelope, the form in which the app saves and opens a tree."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ._models import is_model, pickled
from ._rows import rows_of
from ._trees import as_json, is_node, nested
from ._view import View, packed

PAGE_OPTIONS = "layout direction depth density records fields theme accent background controls panels format groups"
FILE_NAME = re.compile(r"[^\n(){}\[\]<>]+\.[A-Za-z]\w*")
LARGE_FILE = 20_000_000


# `Any` throughout: the package takes the objects of libraries that it does not import.
def show(
    tree: Any,
    X: Any = None,
    y: Any = None,
    *,
    feature_names: Iterable[object] | None = None,
    class_names: Iterable[object] | Mapping[Any, object] | None = None,
    children: Callable[[Any], Iterable[Any] | None] | str | None = None,
    label: Callable[[Any], object] | str | None = None,
    height: int = 520,
    settings: Mapping[str, object] | None = None,
    **view_options: object,
) -> View:
    """Show a tree in a notebook. The tree and the rows are stored in the cell's output.

    tree: a fitted model or pipeline, a dict or list, a path, an export's text, or any object with children.
    X, y: rows to route through a model, and their true answers. A large X is sampled.
    feature_names: in the order of training. By default the model's own, or else the columns of X.
    class_names: in the order of the model's classes, or a dict from each class to its name.
    children, label: for your own objects, each a function of a node or the name of its attribute or key.
    height: of the output, in pixels.
    settings: the reader's, such as {"prune": 0.01} or {"children": "reports"}.
    view_options: the widget's, such as layout="flow", depth=3 or theme="dark".
    """
    for option in view_options.keys() - PAGE_OPTIONS.split():
        raise TypeError(f"show has no option {option!r}. The view's options are {PAGE_OPTIONS.replace(' ', ', ')}.")
    if isinstance(class_names, Mapping):
        class_names = [class_names.get(known, known) for known in getattr(tree, "classes_", sorted(class_names))]
    notes: list[str] = []
    features = _names(feature_names, "feature_names")
    if features and len(features) != getattr(tree, "n_features_in_", len(features)):
        raise ValueError(
            f"The model takes {tree.n_features_in_} columns, but there are {len(features)} feature_names. "
            "Name the columns that go into it. A pipeline is shown in those, and not in what its steps make of them."
        )
    reading: dict[str, object] = {}
    if children or label or is_node(tree):
        if X is not None:
            raise ValueError(f"X is for a fitted model, and this {type(tree).__name__} is shown as a plain tree.")
        name, content = type(tree).__name__, as_json(nested(tree, children, label, notes))
        reading = {"reading": "nested", "start": "$", "children": "children", "label": "name"}
    else:
        name, content = _file_of(tree)
    stored = packed(content)
    if len(stored) > LARGE_FILE:
        notes.append(f"This output adds {len(stored) // 1_000_000} MB to the notebook. Use .save(path) instead.")

    options = {
        "featureNames": features,
        "classLabels": _names(class_names, "class_names"),
        "settings": {key: _text(value) for key, value in {**reading, **(settings or {})}.items()},
    }
    envelope: dict[str, object] = {
        "espalier": 1,
        "name": name,
        "files": [{"name": name, "base64": stored}],
        "options": {key: value for key, value in options.items() if value},
    }
    if X is not None:
        envelope["rows"] = rows_of(tree, X, y, features, notes)
    elif y is not None:
        raise ValueError("y was given without X. Give the rows that it answers too.")
    fields = view_options.get("fields")
    if isinstance(fields, (list, tuple)):
        view_options["fields"] = [_quoted(name) for name in fields]
    page_options = {key: _text(value) for key, value in view_options.items() if value is not None}
    return View(envelope, page_options, int(height), notes)


def _file_of(tree: Any) -> tuple[str, bytes]:
    if isinstance(tree, os.PathLike) or (isinstance(tree, str) and (os.path.isfile(tree) or FILE_NAME.fullmatch(tree))):
        return Path(tree).name, Path(tree).expanduser().read_bytes()
    if isinstance(tree, (str, bytes)):
        return "Tree", tree.encode() if isinstance(tree, str) else tree
    members = tree.values() if isinstance(tree, Mapping) else tree if isinstance(tree, (list, tuple)) else [tree]
    if any(map(is_model, members)):
        return type(tree).__name__, pickled(tree)
    if hasattr(tree, "iloc"):
        return "Table", tree.to_csv().encode()
    if isinstance(tree, (Mapping, list, tuple)) or hasattr(tree, "tolist"):
        return "Tree", as_json(tree)
    raise TypeError(
        f"This {type(tree).__name__} is not a model, and has no children. Say what they are: children=lambda node: ..."
    )


def _names(names: Iterable[object] | None, argument: str) -> list[str] | None:
    if isinstance(names, str):
        raise TypeError(f"{argument} takes a list of names, not one string.")
    return None if names is None else [str(name) for name in names]


def _text(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)


def _quoted(name: object) -> str:
    return '"' + str(name).replace('"', '""') + '"' if "," in str(name) else str(name)
