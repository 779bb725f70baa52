/** How to get each tool's best export. A test holds docs/reference/models.md to the same code. */
export const EXPORT_RECIPES: { tool: string; exports: { code: string; note: string }[] }[] = [
  {
    tool: 'scikit-learn',
    exports: [
      {
        code: 'joblib.dump(model, "model.joblib")',
        note: 'The best, and a .pkl that you already have is as good. It is exact for trees, forests, boosting and whole pipelines. The file is read, never run.',
      },
      {
        code: 'print(export_text(tree, feature_names=list(X.columns), show_weights=True, decimals=6, max_depth=tree.get_depth()))',
        note: 'To paste. Its thresholds are rounded, and it does not say where a missing value goes.',
      },
      {
        code: `import json, sklearn
pick = lambda source, keys: {k: getattr(source, k) for k in keys.split() if hasattr(source, k)}
keys = "children_left children_right feature threshold value impurity n_node_samples weighted_n_node_samples missing_go_to_left"
export = {"sklearn_class": type(model).__name__, "sklearn_version": sklearn.__version__}
export["trees"] = [pick(e.tree_, keys) for e in getattr(model, "estimators_", [model])]
export.update(pick(model, "feature_names_in_ classes_ estimators_features_ estimator_weights_ algorithm"))
with open("model.json", "w") as file: json.dump(export, file, default=lambda array: array.tolist())`,
        note: 'Exact, for a tree, a forest, bagging or AdaBoost.',
      },
    ],
  },
  {
    tool: 'XGBoost',
    exports: [
      {
        code: 'model.save_model("model.json")',
        note: 'Exact, and so is a .pkl or .joblib that you already have. Dumps are read too, but lack the base score and the objective.',
      },
    ],
  },
  {
    tool: 'LightGBM',
    exports: [
      {
        code: 'booster.save_model("model.txt")',
        note: 'Exact, and so is a .pkl or .joblib that you already have. With the scikit-learn wrapper, the booster is model.booster_.',
      },
    ],
  },
  {
    tool: 'CatBoost',
    exports: [
      {
        code: 'model.save_model("model.json", format="json", pool=train_pool)',
        note: 'Exact for numbers. A model with target statistics of categories is drawn, but predicts nothing.',
      },
    ],
  },
  {
    tool: 'R: rpart',
    exports: [
      {
        code: 'print(fit, digits = 17)',
        note: 'It has no surrogate splits, so a row with a missing value gets no prediction.',
      },
    ],
  },
  {
    tool: 'R: ctree',
    exports: [
      {
        code: 'print(partykit::ctree(y ~ ., data))',
        note: 'It has no probabilities, and does not say where a missing value goes.',
      },
    ],
  },
  {
    tool: 'R: randomForest, ranger',
    exports: [
      {
        code: 'write.csv(getTree(fit, 1, labelVar = TRUE), "tree.csv")',
        note: 'One tree of a randomForest, without counts or level names.',
      },
      { code: 'write.csv(treeInfo(fit, 1), "tree.csv")', note: 'The same for ranger.' },
    ],
  },
  {
    tool: 'Weka',
    exports: [
      {
        code: 'java -cp weka.jar weka.classifiers.trees.J48 -t data.arff',
        note: 'Or copy the Explorer’s whole output: only the evaluation lists the classes.',
      },
    ],
  },
  {
    tool: 'Spark MLlib',
    exports: [{ code: 'print(model.toDebugString)', note: 'It has no names, counts or probabilities.' }],
  },
  {
    tool: 'DecisionTree.jl',
    exports: [
      { code: 'print_tree(tree; feature_names=names, sigdigits=17)', note: 'A leaf counts only its majority class.' },
    ],
  },
  {
    tool: 'Anything that writes PMML',
    exports: [
      { code: 'sklearn2pmml(model, "model.pmml")', note: 'A model with preprocessing is drawn, but predicts nothing.' },
    ],
  },
  {
    tool: 'Anything that writes ONNX',
    exports: [
      {
        code: 'open("model.onnx", "wb").write(skl2onnx.to_onnx(model, X[:1].astype("float32")).SerializeToString())',
        note: 'It has no counts, and seldom feature names.',
      },
    ],
  },
];
