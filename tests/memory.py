"""A simulation's peak memory, measured so that it does not depend on the timing of threads."""

import os
import tracemalloc
from functools import cache
from unittest import mock

from ratelab.core.arrays import aligned_empty
from ratelab.real_world.engine import RealWorldSimulator

lasting_buffer = cache(aligned_empty)


def peak_memory(simulate):
    """The most bytes that `simulate()` holds at once on one thread. Run it once before, to compile it.

    JAX reads a block's draws in place, and one of its own threads lets go of them, at times a whole block late. So here
    it reads a copy in a buffer that lasts, and the draws live only as long as the library keeps them.
    """
    block = RealWorldSimulator.block

    def block_from_a_copy(simulator, normals, used=None):
        copy = lasting_buffer(*normals.shape)
        copy[...] = normals
        return block(simulator, copy, used)

    with (
        mock.patch.dict(os.environ, RATELAB_THREADS="1"),
        mock.patch.object(RealWorldSimulator, "block", block_from_a_copy),
    ):
        tracemalloc.start()
        try:
            simulate()
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
