"""The parts that the simulator is assembled from."""
