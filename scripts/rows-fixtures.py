"""Writes fixtures/rows: bare printouts, the rows that they were fitted to, and what scikit-learn says of those."""
import json
from itertools import combinations
from math import comb
from pathlib import Path

from sklearn.datasets import load_diabetes, load_wine
from sklearn.metrics import accuracy_score, confusion_matrix, root_mean_squared_error
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor, export_text

FOLDER = Path(__file__).parent.parent / "fixtures" / "rows"


def shapley(tree, leaf_value, row):
    """From the definition. A split on a feature that is not known is averaged by its training counts."""

    def expected(node, known):
        left, right, feature = tree.children_left[node], tree.children_right[node], tree.feature[node]
        if left < 0:
            return leaf_value(tree.value[node][0])
        if feature in known:
            return expected(left if row[feature] <= tree.threshold[node] else right, known)
        return sum(expected(child, known) * tree.n_node_samples[child] for child in (left, right)) / tree.n_node_samples[node]

    count = len(row)
    return [
        sum(
            (expected(0, {*known, feature}) - expected(0, known)) / (count * comb(count - 1, size))
            for size in range(count)
            for known in combinations(set(range(count)) - {feature}, size)
        )
        for feature in range(count)
    ]


def write(name, model, X, y, answers, leaf_value, scores):
    predictions = model.fit(X.to_numpy(), y).predict(X.to_numpy())
    (FOLDER / f"{name}.txt").write_text(export_text(model, decimals=6))
    rows = X.assign(sample=[f"S-{index + 1:03}" for index in X.index])
    rows.insert(0, answers.name, answers)
    rows.to_csv(FOLDER / f"{name}.csv", index=False)
    tree = model.tree_
    expected = {
        "features": list(X.columns),
        "predictions": predictions.tolist(),
        "leafSizes": tree.n_node_samples[tree.children_left < 0].tolist(),
        "shapleyOfRow0": shapley(tree, leaf_value, X.iloc[0].to_numpy()),
        **scores(y, predictions),
    }
    (FOLDER / f"{name}.json").write_text(json.dumps(expected) + "\n")


FOLDER.mkdir(exist_ok=True)
wine = load_wine(as_frame=True)
X, y = wine.data.iloc[:, :5], wine.target
write(
    "wine",
    DecisionTreeClassifier(max_depth=3, min_samples_leaf=4, random_state=0),
    X,
    y,
    y.map(dict(enumerate(["Barolo", "Grignolino", "Barbera"]))).rename("cultivar"),
    lambda shares: float(shares.argmax() == 0),
    lambda y, said: {"accuracy": accuracy_score(y, said), "confusion": confusion_matrix(y, said).tolist()},
)
diabetes = load_diabetes(as_frame=True, scaled=False)
X, y = diabetes.data.iloc[::6, :4], diabetes.target[::6]
write(
    "diabetes",
    DecisionTreeRegressor(max_depth=3, min_samples_leaf=4, random_state=0),
    X,
    y,
    y.rename("progression"),
    lambda value: value[0],
    lambda y, said: {"rmse": root_mean_squared_error(y, said)},
)
