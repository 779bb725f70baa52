"""XGBoost's side, as `STEP FOLDER SHAPE`. `train` writes a model and its rows. The other steps print their time."""

import json
import sys
import time

import numpy as np
import xgboost as xgb

step, folder, shape = sys.argv[1:4]
stem = f"{folder}/{shape}"
COLUMNS = 20
ROWS = 100_000
CATEGORIES = 12
SHAPES = {
    "usual": {"rounds": 500, "depth": 6},
    "shallow": {"rounds": 1000, "depth": 2},
    "deep": {"rounds": 100, "depth": 14},
    "few": {"rounds": 20, "depth": 6},
    "classes": {"rounds": 100, "depth": 6, "classes": 5},
    "gaps": {"rounds": 200, "depth": 6, "gaps": 0.4},
    "categories": {"rounds": 200, "depth": 6, "categorical": 8},
}
settings = SHAPES[shape]
categorical = settings.get("categorical", 0)


def matrix_of(rows, target=None):
    types = ["c"] * categorical + ["q"] * (COLUMNS - categorical)
    return xgb.DMatrix(rows, target, feature_types=types, enable_categorical=True, nthread=1)


def train():
    random = np.random.default_rng(1)
    rows = random.normal(size=(ROWS, COLUMNS)).astype(np.float32)
    target = np.sin(rows @ random.normal(size=COLUMNS)) + rows[:, 0] * rows[:, 1]
    for column in range(categorical):
        rows[:, column] = random.integers(CATEGORIES, size=ROWS)
        target += random.normal(size=CATEGORIES)[rows[:, column].astype(int)]
    rows[random.random(rows.shape) < settings.get("gaps", 0.02)] = np.nan
    rows.tofile(f"{stem}-rows.f32")
    parameters = {"max_depth": settings["depth"], "eta": 0.1, "tree_method": "hist", "max_bin": 64, "nthread": 1}
    if classes := settings.get("classes"):
        parameters |= {"objective": "multi:softprob", "num_class": classes}
        target = target.argsort().argsort() * classes // ROWS
    booster = xgb.train(parameters, matrix_of(rows[:10_000], target[:10_000]), settings["rounds"])
    booster.save_model(f"{stem}.json")
    booster.save_model(f"{stem}.ubj")
    booster[: min(100, settings["rounds"])].save_model(f"{stem}-100.json")


def enlarge(least_bytes):
    """Repeats the trees, since training that many would take minutes. XGBoost itself writes the result."""
    with open(f"{stem}.json", "rb") as file:
        text = file.read()
    saved = json.loads(text)
    forest = saved["learner"]["gradient_booster"]["model"]
    trees = forest["trees"] * -(-least_bytes // len(text))
    forest["trees"] = [{**tree, "id": index} for index, tree in enumerate(trees)]
    forest["tree_info"] = [0] * len(trees)
    forest["iteration_indptr"] = list(range(len(trees) + 1))
    forest["gbtree_model_param"]["num_trees"] = str(len(trees))
    booster = xgb.Booster(model_file=bytearray(json.dumps(saved, separators=(",", ":")), "utf8"))
    booster.save_model(f"{stem}-large.json")
    booster.save_model(f"{stem}-large.ubj")


def load(path):
    booster = xgb.Booster({"nthread": 1})
    with xgb.config_context(nthread=1):
        booster.load_model(path)
    booster.set_param("nthread", 1)
    return booster


def timed(work):
    start = time.perf_counter()
    result = work()
    print((time.perf_counter() - start) * 1000)
    return result


if step == "train":
    train()
elif step == "enlarge":
    enlarge(100_000_000)
elif step == "load":
    timed(lambda: load(f"{stem}{sys.argv[4]}"))
else:
    booster = load(f"{stem}.json")
    rows = np.fromfile(f"{stem}-rows.f32", np.float32).reshape(-1, COLUMNS)
    if step == "explain":
        timed(lambda: booster.predict(matrix_of(rows[:1000]), pred_contribs=True)).tofile(f"{stem}-contributions.f32")
    else:
        timed(lambda: booster.inplace_predict(rows)).tofile(f"{stem}-expected.f32")
