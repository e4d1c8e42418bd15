"""The vocabulary of typed problems, in English and in the other languages of the classroom."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple


class Keyword(NamedTuple):
    kind: str
    meaning: str = ""
    english: bool = True


# Each keyword with its English spellings, then its foreign ones, in lower case and without accents.
# A space inside a phrase is written _ and a point may be left out.
_VOCABULARY = {
    ("DIRECTION", "max"): (
        "max maximize maximise maximum maximizing maximising",
        "maximizar maximiser maximisez maximiere maximieren massimizza massimizzare maximice "
        "maximaliseer максимизировать макс",
    ),
    ("DIRECTION", "min"): (
        "min minimize minimise minimum minimizing minimising",
        "minimizar minimiser minimisez minimiere minimieren minimizza minimizzare minimice "
        "minimaliseer минимизировать мин",
    ),
    ("HEADING", "rows"): (
        "st s.t. s/t stc s.t.c. subject_to subjected_to subj._to sub._to subjectto such_that so_that constraints "
        "restrictions subject_to_constraints subject_to_the_constraints subject_to_the_constraint "
        "subject_to_the_following subject_to_the_following_constraints subject_to_the_conditions "
        "subject_to_the_restrictions under_the_constraints with_the_constraints where with given",
        "sa s.a. s/a s.a.r. sujeto_a sujeta_a sujetos_a sujeto_a_las_restricciones restricciones tal_que con "
        "sujeito_a sujeita_a sujeito_as_restricoes restricoes com onde donde "
        "sc s.c. s/c s.l.c. s.c.q. sous sous_contraintes sous_les_contraintes sous_la_contrainte contraintes "
        "sujet_a soumis_a tel_que telle_que tels_que t.q. avec "
        "udn u.d.n. u.d.nb. u.b.v. s.d. nb n.b. unter unter_den_nebenbedingungen unter_den_bedingungen "
        "unter_den_restriktionen nebenbedingungen restriktionen so_dass sodass mit wobei "
        "sujeto_a_las_siguientes_restricciones sujeita_as_restricoes sous_les_contraintes_suivantes "
        "soggetto_a soggetta_a soggetto_ai_vincoli soggetta_ai_vincoli con_i_vincoli vincoli s.v. tale_che t.c. "
        "при_ограничениях при_условиях ограничения",
    ),
    ("HEADING", "bounds"): ("bounds", ""),
    ("HEADING", "end"): ("end", ""),
    ("AND", ""): ("and", "et und"),
    ("KIND", "free"): (
        "free urs u.r.s. unrestricted unrestricted_in_sign unconstrained unconstrained_in_sign free_in_sign "
        "sign_unrestricted sign_free arbitrary free_variable free_variables is_a_free_variable "
        "can_be_negative may_be_negative no_sign_restriction has_no_sign_restriction not_restricted "
        "not_restricted_in_sign of_any_sign of_either_sign of_arbitrary_sign",
        "libre libres livre livres libera libere libero frei beliebig unbeschrankt irrestricta irrestrictas "
        "irrestrita irrestritas quelconque quelconques de_signe_quelconque sin_restriccion "
        "sin_restriccion_de_signo "
        "no_restringida libre_de_signo libre_en_signo irrestricta_en_signo irrestricto irrestrito "
        "irrestrita_em_sinal livre_de_sinal sans_restriction_de_signe non_vincolata non_vincolata_in_segno "
        "nicht_vorzeichenbeschrankt vorzeichenunbeschrankt libera_in_segno sem_restricao_de_sinal s.r.s.",
    ),
    ("KIND", "real"): ("real", "reales reel reels reelles reell reali reais"),
    ("KIND", "nonnegative"): (
        "nonnegative non_negative",
        "no_negativas no_negativos nao_negativas nichtnegativ non_negativi",
    ),
    ("KIND", "nonpositive"): ("nonpositive non_positive", ""),
    ("KIND", "integer"): (
        "int gin integer integers integral general generals integer_variables",
        "entero enteros entera enteras inteiro inteiros inteira inteiras entier entiers entieres ganzzahlig "
        "intero interi intera intere",
    ),
    ("KIND", "binary"): (
        "bin binary binaries inte",
        "binaria binarias binario binarios binaire binaires binar binarie",
    ),
    ("ALL", ""): (
        "all all_variables all_vars all_the_variables all_decision_variables",
        "todas_las_variables todas_as_variaveis toutes_les_variables alle_variablen tutte_le_variabili",
    ),
    ("OTHERS", ""): ("all_other_variables all_others other_variables", ""),
    ("FILLER", ""): ("is are both", "est sont ist sind es son"),
    ("INFINITY", ""): ("inf infinity", ""),
}
_SPELLED = [
    (spelling, Keyword(*key, english=language == 0))
    for key, languages in _VOCABULARY.items()
    for language, spellings in enumerate(languages)
    for spelling in spellings.split()
]
_PIECE = re.compile(r"[^_./]+")
WORDS = {spelling: keyword for spelling, keyword in _SPELLED if spelling.isalpha()}
# Keyed by their words, so that `s.t.`, `s. t` and `S.T.` are one phrase.
PHRASES = {tuple(_PIECE.findall(spelling)): keyword for spelling, keyword in _SPELLED if not spelling.isalpha()}
PHRASE_STARTS = {phrase[:length] for phrase in PHRASES for length in range(1, len(phrase) + 1)}

# The word for "and" in Spanish, Portuguese and Italian, which is also a good name for a variable.
SHORT_ANDS = ("y", "e")
MULTIPLIER = re.compile(r"(?:hundred|thousand|[mb]illion|mil|mille|millon|mio|lakh|crore|dozen|percent)s?")


def folded(word: str) -> str:
    """Lower case, without accents."""
    if word.isascii():
        return word.lower()
    return "".join(c for c in unicodedata.normalize("NFD", word.casefold()) if not unicodedata.combining(c))
