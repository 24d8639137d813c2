"""The program that SHIELDLINE_OTHER names, from another compiler or library."""

import os
import unittest

from same_numbers import SameNumbers


class Numbers(SameNumbers, unittest.TestCase):
    other = os.environ["SHIELDLINE_OTHER"]
