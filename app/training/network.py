"""Fits the networks of engine/methods/auto/network.h, and writes their files."""

from dataclasses import dataclass

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.clip_grad import clip_grad_norm_

from annotation import Floats
from runner import Inputs

ALL = "all"  # the kind of link that gives every row the mean of all rows
UNIT = 1e-7  # of the first number of a row in a model file
LARGEST = 63  # of the others


@dataclass(frozen=True)
class Design:
    width: int
    layers: tuple[tuple[str, ...], ...]  # the kinds of links that each layer after the first hears
    steps: int
    batch: int  # pieces in a step
    noise: float = 0.2  # added to the standardised inputs
    dropout: float = 0.1
    decay: float = 0.05
    rate: float = 0.004
    optional: tuple[str, ...] = ()  # Inputs whose name begins so are hidden in some pieces.
    emphasis: tuple[float, ...] = (1,)  # of each output in the loss


@dataclass(frozen=True)
class Example:
    inputs: Inputs
    targets: Floats
    weights: Floats  # of each target; 0 where it is not known


@dataclass(frozen=True)
class Batch:
    values: Tensor
    links: list[Tensor]  # for each layer, a sparse matrix with a row for each row and kind
    holders: Tensor  # for each row, the piece that it belongs to
    means: Tensor  # a row a piece, which averages its rows


def batch_of(pieces: list[Inputs], values: Floats, design: Design) -> Batch:
    counts = np.array([len(piece.values) for piece in pieces])
    starts = np.cumsum([0, *counts])
    matrices = []
    for layer in design.layers:
        kinds = [kind for kind in layer if kind != ALL]
        blocks = [(piece.links[kind], start, index) for piece, start in zip(pieces, starts)
                  for index, kind in enumerate(kinds)]
        if not blocks:
            matrices.append(torch.zeros(0))
            continue
        rows = np.concatenate([(links["row"] + start) * len(kinds) + index for links, start, index in blocks])
        others = np.concatenate([links["other"] + start for links, start, _ in blocks])
        weights = np.concatenate([links["weight"] for links, _, _ in blocks])
        shape = (starts[-1] * len(kinds), starts[-1])
        matrices.append(torch.sparse_coo_tensor(torch.from_numpy(np.stack([rows, others])), weights, shape))
    holders = torch.from_numpy(np.repeat(np.arange(len(pieces)), counts))
    means = functional.one_hot(holders, len(pieces)).T / torch.from_numpy(counts)[:, None]
    return Batch(torch.from_numpy(values), matrices, holders, means.float())


def log_odds(weights: list[Tensor], batch: Batch, design: Design, keep: list[Tensor]) -> Tensor:
    """Each of `weights` has a row an input and a last one of biases. `keep` masks the units of each layer."""
    def affine(rows: Tensor, matrix: Tensor) -> Tensor:
        return torch.addmm(matrix[-1], rows, matrix[:-1])

    units = affine(batch.values, weights[0]).relu() * keep[0]
    for kinds, links, matrix, mask in zip(design.layers, batch.links, weights[1:], keep[1:]):
        heard = [units]
        if links.is_sparse:
            heard.append(torch.sparse.mm(links, units).reshape(len(units), -1))
        if ALL in kinds:
            heard.append((batch.means @ units).index_select(0, batch.holders))
        units = units + affine(torch.cat(heard, dim=1), matrix).relu() * mask
    return affine(units, weights[-1])


class Noise:
    """Slices of one table of random numbers, which are much quicker to get than fresh ones."""

    def __init__(self, table: Floats, random: Generator) -> None:
        self.table = table.astype(np.float32)
        self.random = random

    def __call__(self, rows: int, columns: int) -> Floats:
        start = self.random.integers(len(self.table) // 2)
        return np.resize(self.table[start:start + rows * columns], (rows, columns))


def initial_weights(inputs: int, prior: Floats, design: Design, random: Generator) -> list[Tensor]:
    shapes = [(inputs, design.width, 1.0),
              *(((len(kinds) + 1) * design.width, design.width, 0.5) for kinds in design.layers),
              (design.width, len(prior), 0.1)]
    weights = [np.vstack([random.normal(0, gain / np.sqrt(rows), (rows, columns)), np.zeros(columns)])
               for rows, columns, gain in shapes]
    weights[-1][-1] = np.log(prior / (1 - prior))
    return [torch.tensor(each, dtype=torch.float32, requires_grad=True) for each in weights]


def fit(examples: list[Example], chances: Floats, design: Design, seed: int) -> list[Floats]:
    """`chances` is each example's share of the draws. The result takes the inputs as they are."""
    torch.set_num_threads(1)
    random = np.random.default_rng(seed)
    chances = chances / chances.sum()
    sample = [examples[index] for index in random.choice(len(examples), 400, p=chances)]
    seen = np.vstack([each.inputs.values[random.integers(len(each.targets), size=50)] for each in sample])
    mean, deviation = seen.mean(axis=0), np.maximum(seen.std(axis=0), 0.05)
    known = sum(each.weights.sum(axis=0) for each in sample) + 2e-3
    prior = (sum((each.weights * each.targets).sum(axis=0) for each in sample) + 1e-3) / known
    optional = np.array([name.startswith(design.optional) for name, count in sample[0].inputs.groups
                         for _ in range(count)])
    noise = Noise(design.noise * random.standard_normal(1 << 22), random)
    keep = Noise((random.random(1 << 22) > design.dropout) / (1 - design.dropout), random)

    weights = initial_weights(len(mean), np.asarray(prior), design, random)
    optimiser = torch.optim.AdamW(weights, weight_decay=design.decay)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, design.rate, total_steps=design.steps, pct_start=0.1)
    for drawn in random.choice(len(examples), (design.steps, design.batch), p=chances):
        chosen = [examples[index] for index in drawn]
        # Some noise is shared by a piece's rows, or what they have in common would identify the piece.
        values = np.vstack([(each.inputs.values * ~(optional & (random.random() < 0.3)) - mean) / deviation
                            + noise(1, len(mean)) for each in chosen])
        batch = batch_of([each.inputs for each in chosen], values + noise(*values.shape), design)
        masks = [torch.from_numpy(keep(len(values), design.width)) for _ in weights[1:]]
        loss = functional.binary_cross_entropy_with_logits(
            log_odds(weights, batch, design, masks), torch.from_numpy(np.vstack([each.targets for each in chosen])),
            torch.from_numpy(np.vstack([each.weights for each in chosen])), reduction="sum")
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        clip_grad_norm_(weights, 1.0)
        optimiser.step()
        schedule.step()

    layers = [each.detach().numpy().astype(float) for each in weights]
    layers[0][:-1] /= deviation[:, None]
    layers = [np.vstack([*(UNIT * row[0] * row[1:] for row in map(quantised, each[:-1])), each[-1]]) for each in layers]
    layers[0][-1] -= mean @ layers[0][:-1]
    return layers


def quantised(row: Floats, largest: int = LARGEST) -> Floats:
    """A scale in units of UNIT, and then the row in whole multiples of that."""
    scale = max(round(np.abs(row).max() / largest / UNIT), 1)
    return np.array([scale, *np.round(row / (scale * UNIT))])


def model_text(groups: list[tuple[str, int]], design: Design, members: list[list[Floats]]) -> str:
    """Each line is a C++ string, so that the engine can include the file."""
    lines = [f"input {count} {name}" for name, count in groups]
    for layers in members:
        lines.append("member")
        for kinds, layer in zip([(), *design.layers, ()], layers):
            lines += [f"link {kind}" for kind in sorted(kinds, key=lambda kind: kind == ALL)]
            lines.append(f"layer {layer.shape[0]} {layer.shape[1]}")
            rows = [*map(quantised, layer[:-1]), quantised(layer[-1], 9999)]
            lines += [" ".join(str(int(number)) for number in row) for row in rows]
    return "// Written by app/training/train.py.\n" + "".join(f'"{line}",\n' for line in lines)
