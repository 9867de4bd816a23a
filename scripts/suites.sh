# Sourced by scripts/test and .ci/run: runs suites one after another, times them, and goes on after a failure.
export OPENBLAS_NUM_THREADS=1  # the matrices are small, and threads only wait for one another
outcomes=()

suite() {
    local began=$SECONDS outcome=passed
    printf '\n=== %s\n' "$*"
    "$@" || outcome=FAILED
    outcomes+=("$(printf '%-7s %4d s  %s' $outcome $((SECONDS - began)) "$*")")
    echo "${outcomes[-1]}"
}

# Lists the suites, and fails if one of them did.
summary() {
    printf '%s\n' "${outcomes[@]}"
    [[ ${outcomes[*]} != *FAILED* ]]
}
