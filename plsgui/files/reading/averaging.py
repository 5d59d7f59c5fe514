"""Averaging the scans of each sample."""

from dataclasses import replace

import numpy as np
import pandas as pd

from plsgui.analysis.dataset import Dataset, Kind
from plsgui.analysis.wording import counted, named
from plsgui.arrays import Texts
from plsgui.engine.replicates import group_means


def sample_names(dataset: Dataset) -> Texts | None:
    """The sample of each row: as the files or the lab sheet tell it, or else by the ID."""
    if dataset.samples is not None or dataset.id_column is None:
        return dataset.samples
    return dataset.row_names(dataset.id_column).to_numpy(object)


def has_repeats(dataset: Dataset) -> bool:
    samples = sample_names(dataset)
    return samples is not None and len(set(samples)) < len(samples)


def averaged(dataset: Dataset) -> Dataset:
    """A row for each sample, named by it. A cell is the mean of those that hold a number."""
    samples, column = sample_names(dataset), dataset.id_column
    # Single scans are still named by their samples, as the rows that they may be added to are.
    if samples is None or (dataset.samples is None and not has_repeats(dataset)):
        return dataset.noting("No sample has several rows, so there is nothing to average.")
    groups, names = pd.factorize(samples)
    numbers, gaps = group_means(dataset.numbers, groups), np.isnan(dataset.numbers)
    texts, differing = {}, []
    for j, cells in dataset.texts.items():
        given = pd.Series(cells, dtype=object).where(cells != "").groupby(groups)
        alike = given.nunique().to_numpy() == 1
        texts[j] = np.where(alike, given.first().to_numpy(object), "")
        differing += [dataset.names[j]] * bool(j != column and (given.nunique() > 1).any())
    kinds, titles = list(dataset.kinds), list(dataset.names)
    if column is not None and dataset.samples is not None:
        texts[column], numbers[:, column], kinds[column] = (
            np.array(names, object),
            np.nan,
            Kind.TEXT,
        )
        titles[column] = titles[column] if "Sample" in titles else "Sample"
    notes = [f"Averaged {len(groups):,} rows to one for each of {counted(len(names), 'sample')}."]
    if differing:
        notes.append(f"Where the rows of a sample differ in {named(differing)}, it has a gap.")
    if (gaps & ~np.isnan(numbers)[groups]).any():
        notes.append("Where some rows of a sample have a gap, the others give its mean.")
    # A sample with a cell that holds no number still stops a fit, so that nothing is passed over.
    unreadable = {(int(groups[row]), j): cell for (row, j), cell in dataset.unreadable.items()}
    for place in unreadable:
        numbers[place] = np.nan
    return replace(
        dataset,
        source=f"{dataset.source}, averaged",
        names=tuple(titles),
        kinds=tuple(kinds),
        numbers=numbers,
        texts=texts,
        unreadable=unreadable,
        samples=None,
    ).noting(*notes)
