"""The problems that come with the product."""
