"""Fits the perceptrons of engine/methods/auto/network.h and writes them as lists of C++ numbers."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.neural_network import MLPClassifier

from collection import Floats


@dataclass(frozen=True)
class Hyperparameters:
    hidden: int  # units in each member
    members: int  # fitted apart, and joined into one wider network that averages their log-odds
    epochs: int
    decay: float
    noise: float  # added to the standardised inputs
    batch: int = 256


@dataclass(frozen=True)
class Network:
    """Each layer has a row for each of its inputs, and a last one of biases."""

    hidden: Floats
    output: Floats

    def write(self, file: Path) -> None:
        counts = [len(self.hidden) - 1, *self.output[:-1].shape]
        rows = [",".join(f"{weight:.4f}F" for weight in row) for row in (*self.hidden, *self.output)]
        lines = ["// Written by app/training/train.py.", ",".join(map(str, counts)) + ",", ",\n".join(rows)]
        file.write_text("\n".join(lines) + "\n")


def fit_member(inputs: Floats, targets: Floats, chances: Floats, hyper: Hyperparameters, seed: int) -> Network:
    """scikit-learn takes neither weights nor soft targets, so each epoch draws its rows and their labels."""
    random = np.random.default_rng(seed)
    model = MLPClassifier(
        (hyper.hidden,),
        alpha=hyper.decay,
        batch_size=hyper.batch,
        learning_rate_init=0.002,
        shuffle=False,
        random_state=seed,
    )
    outputs = targets.shape[1]
    noise = hyper.noise * random.standard_normal((4099, inputs.shape[1]), dtype=np.float32)
    layers = []
    for _ in range(hyper.epochs):
        drawn = random.permutation(np.flatnonzero(random.random(len(inputs)) < chances))
        for rows in np.array_split(drawn, max(len(drawn) // (8 * hyper.batch), 1)):
            labels = (random.random((len(rows), 1)) < targets[rows]).astype(int)
            model.partial_fit(
                inputs[rows] + noise[random.integers(len(noise), size=len(rows))],
                labels if outputs > 1 else labels[:, 0],
                classes=np.arange(max(outputs, 2)),
            )
            layers.append([np.vstack(layer) for layer in zip(model.coefs_, model.intercepts_)])
    # The mean over the later steps is steadier than the last.
    hidden, output = (np.mean(steps, axis=0) for steps in zip(*layers[len(layers) // 2:]))
    return Network(hidden, output)


def fit(inputs: Floats, targets: Floats, chances: Floats, hyper: Hyperparameters) -> Network:
    """`chances` is each row's probability of being drawn in an epoch. The result takes inputs as they are."""
    used = inputs[np.flatnonzero(chances)[::3]]
    mean, deviation = used.mean(axis=0), np.maximum(used.std(axis=0), 0.05)
    standard = inputs - mean
    standard /= deviation
    members = [fit_member(standard, targets, chances, hyper, seed) for seed in range(hyper.members)]
    hidden = np.hstack([member.hidden for member in members])
    hidden[:-1] /= deviation[:, None]
    hidden[-1] -= mean @ hidden[:-1]
    biases = np.sum([member.output[-1] for member in members], axis=0)
    return Network(hidden, np.vstack([*(member.output[:-1] for member in members), biases]) / len(members))
