# Reads order.txt, then the paths of the source files, one a line.

function complain(message) {
    print message
    failed = 1
}

function below(folder, part) {
    return folder == "." ? part : folder "/" part
}

# The parts of the file's folder, then ".": core/io/json.h gives core, io and ".".
function partsOf(file, parts,    count) {
    count = split(file, parts, "/")
    parts[count] = "."
    return count
}

function hasPlace(file,    parts, count, folder, i) {
    count = partsOf(file, parts)
    folder = "."
    for (i = 1; i <= count; i++) {
        if (!((folder, parts[i]) in rank) && (i < count || folder in ordered))
            return 0
        folder = below(folder, parts[i])
    }
    return 1
}

# The folder in which the two paths part decides.
function mayInclude(file, header,    from, to, count, folder, i) {
    count = partsOf(file, from)
    partsOf(header, to)
    folder = "."
    for (i = 1; i <= count; i++) {
        if (from[i] != to[i])
            return rank[folder, to[i]] < rank[folder, from[i]]
        folder = below(folder, from[i])
    }
    return 1
}

function mayUseQt(file,    i) {
    for (i in withoutQt)
        if (index(file, withoutQt[i] "/") == 1)
            return 0
    return 1
}

function checkInclude(file, place, line,    quoted, header) {
    sub(/^[^<"]*/, "", line)
    quoted = line ~ /^"/
    header = substr(line, 2)
    sub(/[>"].*/, "", header)
    if (header ~ /^railway\//)
        header = "core/include/" header

    if (header in isSource) {
        if (hasPlace(header) && !mayInclude(file, header))
            complain(place header " is not in a lower layer")
    } else if (header ~ /^(Q[A-Za-z]|q[a-z0-9_]+\.h$)/) {
        if (!mayUseQt(file))
            complain(place header " is part of Qt, which this folder does without")
    } else if (quoted ? header !~ /\.moc$/ : header ~ /^tests\//) {
        complain(place header " is not the path of a header in app, core or widgets")
    }
}

FILENAME == ARGV[1] {
    if (/^#/ || split($0, sides, ":") != 2)
        next
    if (sides[1] == "without Qt") {
        split(sides[2], withoutQt, " ")
        next
    }
    ordered[sides[1]]
    gsub(/[{},]/, " ", sides[2])
    for (level = split(sides[2], layers, "<"); level > 0; level--)
        for (n = split(layers[level], members, " "); n > 0; n--)
            rank[sides[1], members[n]] = level
    next
}

{
    sources[++sourceCount] = $0
    isSource[$0]
}

END {
    if (sourceCount == 0)
        complain("there are no source files")
    for (n = 1; n <= sourceCount; n++) {
        source = sources[n]
        if (!hasPlace(source)) {
            complain(source ": its folder has no place in tests/layers/order.txt")
            continue
        }
        for (number = 1; (getline text < source) > 0; number++)
            if (text ~ /^[ \t]*#[ \t]*include[ \t]*[<"]/)
                checkInclude(source, source ":" number ": ", text)
        close(source)
    }
    exit failed
}
