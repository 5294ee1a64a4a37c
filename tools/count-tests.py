"""Prints `N passed, N failed` for the last test runs in the given meson build folders."""
import sys

from reports import print_total, read_report, report_path

if __name__ == '__main__':
    sys.exit(print_total([case for build in sys.argv[1:]
                          for case in read_report(report_path(build))]))
