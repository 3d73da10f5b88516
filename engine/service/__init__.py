"""The doors to the engine for the service and the command line, which import nothing else inside it.

They are no public interface: unlike the names in `engine` itself, they may change with the service.
"""
