"""Groups as objects. Start with subgroup.py, and then base.py.

The examples in the docstrings run as tests, after `import modgroup as mg`.
"""
