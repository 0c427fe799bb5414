"""What one run leaves for the next, so that nothing is built, meshed or solved twice."""

from partproof._runtime.cache.fingerprints import fingerprint
from partproof._runtime.cache.store import Cache

__all__ = ["Cache", "fingerprint"]
