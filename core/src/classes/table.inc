// A line for each class: the constant in this folder that declares it. The order is that of the help.
SLOWSYNC_CLASS(all_class)
SLOWSYNC_CLASS(binary_class)
SLOWSYNC_CLASS(synchronizing_class)
SLOWSYNC_CLASS(strongly_connected_class)
SLOWSYNC_CLASS(minimal_class)
SLOWSYNC_CLASS(shape_class)
SLOWSYNC_CLASS(sink_class)
SLOWSYNC_CLASS(eulerian_class)
