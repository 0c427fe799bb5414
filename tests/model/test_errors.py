import pickle

import pytest

from partproof._runtime.translation import translator
from partproof.model.errors import InputError, suggest, under
from partproof.model.messages import msg
from partproof.model.quantities import parse_quantity
from partproof.model.units import Dimension


class SpecialError(InputError):
    pass


def test_under_extends_the_key_and_keeps_the_type():
    with pytest.raises(SpecialError) as caught, under("loads"), under("[0]"), under(""):
        raise SpecialError("is wrong", "force")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.key, str(error)) == ("loads[0].force", "loads[0].force: is wrong")


@pytest.mark.parametrize(
    ("word", "choices", "otherwise", "fix"),
    [
        ("Lenght", ["length", "width"], "see the list", "did you mean 'length'?"),
        ("zzz", ["length", "width"], "see the list", "see the list"),
        ("zzz", ["length", "width"], "", "use one of: length, width"),
        ("zzz", [], "", "there are none to choose from"),
    ],
)
def test_suggest(word, choices, otherwise, fix):
    assert suggest(word, choices, otherwise) == fix


def test_an_error_is_translated_with_what_it_nests_and_keeps_its_key():
    with pytest.raises(InputError) as caught, under("part"), under("length"):
        parse_quantity("3 kg/m^3", Dimension.LENGTH)
    assert translator("es")(caught.value.message) == (
        "part.length: '3 kg/m^3' mide densidad, pero esta clave espera un valor de longitud, "
        'como "10 mm"'
    )


def test_a_key_that_is_a_message_stays_one():
    with pytest.raises(InputError) as caught, under("part"):
        raise InputError("is wrong", key := msg("must be greater than zero"))
    assert translator("es")(caught.value.key) == f"part.{translator('es')(key)}"
