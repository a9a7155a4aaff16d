"""The methods that Manzel is compared with. They share its `Problem`, and none of its search."""
