// A row for each format: the function, in the format's own file, that returns its Format.
// The first that recognises a file reads it, so those that are easiest to mistake come last.
FORMAT(binary_dimacs_format)
FORMAT(sumo_format)
FORMAT(platform_format)
FORMAT(sndlib_format)
FORMAT(graphml_format)
FORMAT(gml_format)
FORMAT(dimacs_format)
FORMAT(strace_format)
FORMAT(ps_format)
FORMAT(count_sheet_format)
FORMAT(job_table_format)
FORMAT(edge_list_format)
