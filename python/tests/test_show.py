"""What `show` hands to the app. e2e/python.spec.ts runs these on the installed package, and checks what is drawn."""

import base64
import csv
import gzip
import html
import io
import json
import re
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
from sklearn.tree import DecisionTreeClassifier

from espalier import show

FRAME = pd.DataFrame({"age": [1, 2, 3, 4], "fare": [0.1, 0.2, 0.3, 0.4]})
ANSWERS = ["no", "no", "yes", "yes"]
MODEL = DecisionTreeClassifier().fit(FRAME, ANSWERS)


@dataclass
class Node:
    name: str
    children: list = field(default_factory=list)
    size: int = 1


def unpacked(text):
    return gzip.decompress(base64.b64decode(text)).decode()


def page_of(view):
    return unpacked(re.search(r"atob\('(.*?)'", html.unescape(view._repr_html_()))[1])


def envelope_of(view):
    return json.loads(re.search('id="espalier-data">(.*?)</script>', page_of(view))[1])


def content_of(view):
    return unpacked(envelope_of(view)["files"][0]["base64"])


def table_of(view):
    return list(csv.reader(io.StringIO(envelope_of(view)["rows"]["file"]["text"])))


class Trees(unittest.TestCase):
    def test_objects_keep_their_order_and_details(self):
        leaves = [{"name": name, "size": size, "children": []} for name, size in [("b", 2), ("c", 1)]]
        view = show(Node("a", [Node("b", size=2), None, Node("c")]))
        self.assertEqual(json.loads(content_of(view)), {"name": "a", "size": 1, "children": leaves})

    def test_children_may_be_named_or_be_left_and_right(self):
        named = show({"who": "a", "staff": [{"who": "b"}]}, children="staff", label="who")
        binary = show(SimpleNamespace(val="a", left=None, right=SimpleNamespace(val="b", left=None, right=None)))
        for view in (named, binary):
            self.assertEqual(re.findall('"name":"(.*?)"', content_of(view)), ["a", "b"])

    def test_a_frame_is_a_table_whatever_its_columns_are_called(self):
        view = show(pd.DataFrame({"id": [1, 2], "children": ["2", ""]}))
        self.assertEqual(content_of(view).split(), [",id,children", "0,1,2", "1,2,"])

    def test_depth_has_no_limit(self):
        chain = []
        for _ in range(20_000):
            chain = [chain]
        self.assertEqual(content_of(show(chain)), "[" * 20_001 + "]" * 20_001)
        view = show(20_000, children=lambda n: [n - 1] if n else [])
        self.assertEqual(content_of(view).count('"name"'), 20_001)

    def test_cycles_end(self):
        node = Node("a")
        node.children.append(node)
        self.assertEqual(json.loads(content_of(show(node)))["children"], [{"name": "↩ a"}])
        shared = [1]
        data = {"twice": [shared, shared]}
        data["self"] = data
        self.assertEqual(json.loads(content_of(show(data))), {"twice": [[1], [1]], "self": "(circular)"})

    def test_an_infinite_tree_is_cut_with_a_note(self):
        view = show(1, children=lambda n: [2 * n, 2 * n + 1])
        self.assertEqual(content_of(view).count('"name"'), 100_000)
        self.assertIn("Only the top 100,000 nodes", view._repr_html_())

    def test_numpy_values_and_other_keys_become_json(self):
        data = {1: np.arange(2), (2, 3): np.float32(0.5), "when": Path("p")}
        self.assertEqual(json.loads(content_of(show(data))), {"1": [0, 1], "(2, 3)": 0.5, "when": "p"})

    def test_a_string_is_a_path_or_text(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "tree")
            path.write_text("(a,b);")
            for given in (path, str(path), "(a,b);", b"(a,b);"):
                self.assertEqual(content_of(show(given)), "(a,b);")
        self.assertEqual(content_of(show("a/b.txt\n" * 1000)), "a/b.txt\n" * 1000)
        self.assertRaises(FileNotFoundError, show, "absent/model.pkl")


class Rows(unittest.TestCase):
    def test_gaps_are_empty_and_numbers_exact(self):
        frame = pd.DataFrame({"age": pd.array([2**53 + 1, None], dtype="Int64"), "fare": [np.nan, 0.1 + 0.2]})
        self.assertEqual(
            table_of(show(MODEL, frame, pd.Series(["a,b", None], index=[9, 8], name="age"))),
            [
                ["", "age", "fare", "age (true)"],
                ["0", "9007199254740993", "", "a,b"],
                ["1", "", "0.30000000000000004", ""],
            ],
        )

    def test_a_sample_is_noted_repeatable_and_keeps_each_answer_with_its_row(self):
        X = np.arange(40_000).reshape(-1, 2)
        view = show(MODEL, X, X[:, 0] + 7)
        rows = table_of(view)[1:]
        self.assertEqual(len(rows), 5_000)
        self.assertEqual({int(answer) - int(first) for _, first, _, answer in rows}, {7})
        self.assertGreater(int(rows[-1][0]), 19_000)
        self.assertIn("5,000 of the 20,000 rows", view._repr_html_())
        self.assertEqual(view._repr_html_(), show(MODEL, X, X[:, 0] + 7)._repr_html_())

    def test_mistakes_are_told_in_the_cell(self):
        for message, arguments in {
            "4 rows, but y has 3": dict(X=FRAME, y=ANSWERS[:3]),
            "no column 'fare'": dict(X=FRAME[["age"]]),
            "3 columns, but the model was fitted to 2": dict(X=np.zeros((4, 3))),
            "takes 2 columns, but there are 3": dict(feature_names=["a", "b", "c"]),
            "without X": dict(y=ANSWERS),
            "no rows": dict(X=FRAME[:0]),
            "not a str": dict(X="rows.csv"),
            "no option 'layuot'": dict(layuot="flow"),
        }.items():
            with self.subTest(message), self.assertRaisesRegex((TypeError, ValueError), message):
                show(MODEL, **arguments)


class Output(unittest.TestCase):
    def test_names_stay_text(self):
        name = '</script>"><img src=x>&amp;'
        view = show(MODEL, class_names={"yes": name})
        self.assertEqual(envelope_of(view)["options"]["classLabels"], ["no", name])
        self.assertNotIn("<img src=x>", page_of(view))

    def test_options_reach_the_page(self):
        page = page_of(show(MODEL, depth=2, theme="dark", direction=None))
        self.assertIn('<html data-options="embed=1&amp;depth=2&amp;theme=dark"', page)

    def test_a_field_may_hold_a_comma(self):
        self.assertIn("fields=a%2C%22b%2Cc%22", page_of(show(MODEL, fields=["a", "b,c"])))

    def test_the_output_has_nothing_for_a_markdown_processor_to_change(self):
        self.assertIsNone(re.search(r"[^ -~]|[`$\\]|  |\{\{", show(MODEL, FRAME)._repr_html_()))

    def test_only_a_page_is_saved(self):
        self.assertRaisesRegex(ValueError, "should end in .html", show(MODEL).save, "tree.svg")
