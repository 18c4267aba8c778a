"""The processes that icebelt runs in: what its own say to each other, and how it lives in a host's."""
