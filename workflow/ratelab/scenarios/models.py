"""The one list of scenario models, and how a name, a measure, a file or some options find theirs."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ratelab.calibration.hull_white_fit import HullWhiteFit
from ratelab.core.arrays import require_choice
from ratelab.core.errors import InputError
from ratelab.gaussian.model import GaussianModel
from ratelab.hjm.estimation import HJMFit
from ratelab.hjm.model import HJMModel
from ratelab.hull_white.model import HullWhiteModel
from ratelab.real_world.model import RealWorldModel
from ratelab.simulation.documents import Document, load_document
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import ModelOptions, flag_name

# The first model with a measure is that measure's default, and the first of all is the default of all.
MODELS: dict[str, type[ScenarioModel]] = {
    kind.name: kind
    for kind in (
        HJMModel,
        RealWorldModel,
        GaussianModel,
        HullWhiteModel,
    )
}


def all_measures() -> list[str]:
    """The models' usual measures first."""
    usual = [kind.measures[0] for kind in MODELS.values()]
    return list(dict.fromkeys([*usual, *(measure for kind in MODELS.values() for measure in kind.measures)]))


def model_and_measure(dynamics: str | None, measure: str | None) -> tuple[type[ScenarioModel], str]:
    """Whichever is not named follows from the other."""
    if dynamics is not None:
        require_choice(MODELS, dynamics=dynamics)
        return MODELS[dynamics], MODELS[dynamics].checked_measure(measure)
    measure = all_measures()[0] if measure is None else measure
    require_choice(all_measures(), measure=measure)
    return next(kind for kind in MODELS.values() if measure in kind.measures), measure


def options_for(kind: type[ScenarioModel], measure: str, given: Mapping[str, Any]) -> ModelOptions:
    """The model's `Options`. One that would have no effect on it under this measure is refused."""
    given = {name: value for name, value in given.items() if value is not None}
    for name in given:
        uses = [
            _in_words(model, each)
            for model in MODELS.values()
            if (flag := model.Options.flags().get(name))
            for each in flag.measures or model.measures
        ]
        if not uses:
            raise InputError(f"No model has the option {name!r}. This one has {', '.join(kind.Options.flags())}.")
        if (use := _in_words(kind, measure)) not in uses:
            raise InputError(f"{flag_name(name)} applies to {' or '.join(uses)} scenarios, not {use} ones.")
    return kind.Options(**given)


def picked_dynamics(given: Collection[str]) -> str | None:
    """The model that these options mean where none is named, if any of them picks one."""
    for name, kind in MODELS.items():
        if any(flag.picks_model and option in given for option, flag in kind.Options.flags().items()):
            return name
    return None


def scenario_model(model: object) -> ScenarioModel:
    """`model` itself, or the scenario model that it stands for, as a `HullWhite` or a fit does."""
    if isinstance(model, HJMFit | HullWhiteFit):
        model = model.model
    for kind in MODELS.values():
        if (adopted := kind.adopted(model)) is not None:
            return adopted
    if isinstance(model, ScenarioModel):
        return model
    raise InputError(
        "model must be a scenario model, such as fit_hjm(history), fit_real_world(history) or a HullWhite, "
        f"not {type(model).__name__}."
    )


def load_model(path: str | Path) -> ScenarioModel:
    """Open a saved scenario model of any kind, from this release or an earlier one.

    Parameters
    ----------
    path
        A scenario set's model.json, or a file that a model's `save` wrote.

    Returns
    -------
    The `ratelab.ScenarioModel`, with the curve that it started from. Its `starting_from` gives it a new curve.

    Notes
    -----
    A curve or a shift that is a function of your own was stored as its values at each month. A file whose curve looks
    like percent is refused.

    Examples
    --------
    >>> import tempfile, ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     ratelab.HullWhiteModel(model).save(f"{folder}/model.json")
    ...     ratelab.load_model(f"{folder}/model.json").params.to_dict()
    {'kappa': 0.05, 'sigma': 0.01, 'amplitude': 0.0, 'omega': 0.0}
    """
    return load_document(path, model_from_document)


def model_from_document(document: Document) -> ScenarioModel:
    for kind in MODELS.values():
        if isinstance(document, dict) and document.get("format") == kind.format:
            return kind.from_document(document)
    *others, last = (kind.title for kind in MODELS.values())
    raise InputError(f"this is not a saved {', '.join(others)} or {last} model")


def _in_words(kind: type[ScenarioModel], measure: str) -> str:
    return f"{measure} {kind.title}" if len(kind.measures) > 1 else kind.title
