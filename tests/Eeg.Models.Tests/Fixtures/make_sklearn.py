"""Writes sklearn.json: simulated samples, and what scikit-learn makes of them."""
import json
from pathlib import Path

import numpy as np
from scipy.special import softmax
from scipy.stats import multivariate_normal
from sklearn.covariance import ledoit_wolf, shrunk_covariance
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis, QuadraticDiscriminantAnalysis
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.multiclass import OneVsRestClassifier
from sklearn.neighbors import KNeighborsClassifier
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

WIDTH, SHOWN = 19, 20
rng = np.random.default_rng(5)
centres = rng.normal(size=(3, 2, WIDTH)) * 0.6
mixing = np.eye(WIDTH) + rng.normal(size=(3, WIDTH, WIDTH)) * 0.1
scales = rng.uniform(0.5, 2, WIDTH)


def draw(count):
    """Three unequal, overlapping classes of two clusters each, in eighths so that single precision holds them."""
    labels = rng.choice(3, count, p=[0.5, 0.3, 0.2])
    noise = np.einsum("ni,nij->nj", rng.normal(size=(count, WIDTH)), mixing[labels])
    return np.round(8 * ((centres[labels, rng.integers(2, size=count)] + noise) * scales + 1)) / 8, labels


x, y = draw(240)
test, truth = draw(600)
shown, two = test[:SHOWN], y < 2
even = np.concatenate([np.flatnonzero(y == label)[:30] for label in range(2)])


def svc(**settings):
    return SVC(tol=1e-8, **settings)


def shrunk_qda(shrinkage):
    logits = []
    for label in range(3):
        own = x[y == label]
        if shrinkage is None:
            scaler = StandardScaler().fit(own)
            covariance = ledoit_wolf(scaler.transform(own))[0] * np.outer(scaler.scale_, scaler.scale_)
            covariance *= len(own) / (len(own) - 1)
        else:
            covariance = shrunk_covariance(np.cov(own.T), shrinkage)
        logits.append(multivariate_normal(own.mean(0), covariance).logpdf(shown) + np.log(len(own)))
    return softmax(np.array(logits).T, axis=1)


def projected(pca, samples):
    axes = pca.fit(samples).components_
    return pca.transform(shown) * np.sign(axes[np.arange(len(axes)), np.abs(axes).argmax(1)])


def lda(shrinkage):
    return LinearDiscriminantAnalysis(solver="lsqr", shrinkage=shrinkage).fit(x, y).predict_proba(shown)


def logistic(c):
    return LogisticRegression(C=c, tol=1e-10, max_iter=10000)


def forest_accuracy(train, labels, samples, expected):
    return np.mean([RandomForestClassifier(random_state=seed).fit(train, labels).score(samples, expected)
                    for seed in range(10)])


ovo = {"decision_function_shape": "ovo"}
results = {
    "train": x * 8, "labels": y, "test": test * 8, "truth": truth,
    "svm-rbf": svc(**ovo).fit(x, y).decision_function(shown),
    "svm-tuned": svc(C=10, gamma=0.01, **ovo).fit(x, y).decision_function(shown),
    "svm-bounded": svc(C=2 ** -7).fit(x[even], y[even]).decision_function(shown),
    "svm-linear": svc(kernel="linear", C=0.1, **ovo).fit(x, y).decision_function(shown),
    "svm-balanced": svc(class_weight="balanced", **ovo).fit(x, y).decision_function(shown),
    "svm-all": OneVsRestClassifier(svc()).fit(x, y).decision_function(shown),
    "svm-all-balanced": OneVsRestClassifier(svc(class_weight="balanced")).fit(x, y).decision_function(shown),
    "svm-two": svc().fit(x[two], y[two]).decision_function(shown),
    "svm-votes": softmax(svc().fit(x, y).decision_function(shown), axis=1),
    "standardised": StandardScaler().fit(x).transform(shown),
    "pca": projected(PCA(4), x), "pca-wide": projected(PCA(4), x[:12]), "pca-share": projected(PCA(0.8), x),
    "knn": KNeighborsClassifier(7).fit(x, y).predict_proba(shown),
    "lda-0": lda(None), "lda-0.3": lda(0.3), "lda-auto": lda("auto"),
    "qda-0": QuadraticDiscriminantAnalysis().fit(x, y).predict_proba(shown),
    "qda-0.3": shrunk_qda(0.3), "qda-auto": shrunk_qda(None),
    "logistic-1": logistic(1).fit(x, y).predict_proba(shown),
    "logistic-0.01": logistic(0.01).fit(x, y).predict_proba(shown),
    "logistic-two": logistic(0.01).fit(x[two], y[two]).predict_proba(shown),
    "logistic-accuracy": logistic(1).fit(x, y).score(test, truth),
    "forest-accuracy": forest_accuracy(x, y, test, truth),
    "forest-two-accuracy": forest_accuracy(x[two], y[two], test[truth < 2], truth[truth < 2]),
}
lines = [f'"{name}":' + json.dumps(np.round(value, 7).tolist(), separators=(",", ":")).replace(".0,", ",")
         for name, value in results.items()]
Path(__file__).with_name("sklearn.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
