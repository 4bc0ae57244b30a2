"""Dice, the Gibbs and Simpson models, fits and tests of fit."""
