namespace ZkMc.Search.Diagrams;

/// <summary>Decides whether cubes cover a box, by unit propagation and case splits, and tells which of them do.</summary>
internal sealed class Covering(Grid grid, Allowance allowance)
{
    /// <summary>Null if they cover it, and then those that do are added to <paramref name="used"/>. Else a part that none meets.</summary>
    public ulong[]? FindGap(ulong[] box, List<Cube> cubes, List<Cube> used) => Search([.. box], cubes, new ulong[box.Length], used);

    /// <summary>On how many sides the box reaches out of the cube; −1 if it misses the cube.</summary>
    private static int CountOpen(Cube cube, ulong[] box, out Side open)
    {
        (var count, open) = (0, default);
        foreach (var side in cube.Sides)
        {
            if ((box[side.Level] & side.Values) == 0)
            {
                return -1;
            }

            if ((box[side.Level] & ~side.Values) != 0)
            {
                (count, open) = (count + 1, side);
            }
        }

        return count;
    }

    /// <summary>Looks for a gap in a part of the box.</summary>
    /// <param name="box">It is narrowed.</param>
    /// <param name="cubes">Those that may meet it.</param>
    /// <param name="absent">Gains, by level, the values whose absence from the box the cover rests on.</param>
    /// <param name="used">Gains the cover.</param>
    private ulong[]? Search(ulong[] box, List<Cube> cubes, ulong[] absent, List<Cube> used)
    {
        var trail = new List<(Cube Reason, Side Removed)>();
        if (Propagate(box, ref cubes, trail) is { } whole)
        {
            Use(whole, -1, absent, used);
        }
        else if ((cubes.Count == 0 ? box : Split(box, cubes, absent, used)) is { } gap)
        {
            return gap;
        }

        for (var i = trail.Count - 1; i >= 0; i--)
        {
            var (reason, (level, values)) = trail[i];
            if ((absent[level] & values) != 0)
            {
                absent[level] &= ~values;
                Use(reason, level, absent, used);
            }
        }

        return null;
    }

    private ulong[]? Split(ulong[] box, List<Cube> cubes, ulong[] absent, List<Cube> used)
    {
        allowance.Spend(4 + cubes.Count + (box.Length / ClauseSearch.StepsPerUnit));
        bool IsOpen(Side side) => (box[side.Level] & ~side.Values) != 0;
        var (level, values) = cubes.MinBy(cube => cube.Sides.Count(IsOpen))!.Sides.First(IsOpen);
        var before = used.Count;
        foreach (var part in new[] { values, ~values })
        {
            ulong[] half = [.. box], rested = new ulong[box.Length];
            half[level] &= part;
            var count = used.Count;
            if (Search(half, cubes, rested, used) is { } gap)
            {
                return gap;
            }

            // A cover that does not rest on the split serves both halves.
            var servesBoth = (rested[level] & box[level]) == 0;
            if (servesBoth)
            {
                used.RemoveRange(before, count - before);
                Array.Clear(absent);
            }

            for (var k = 0; k < box.Length; k++)
            {
                absent[k] |= rested[k] & ~box[k];
            }

            if (servesBoth)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Returns a cube that holds all that is left of the box, or else leaves only the cubes that meet it.</summary>
    private Cube? Propagate(ulong[] box, ref List<Cube> cubes, List<(Cube Reason, Side Removed)> trail)
    {
        for (var count = -1; count < trail.Count;)
        {
            allowance.Spend(2 + (2 * cubes.Count / ClauseSearch.StepsPerUnit));
            var (meeting, units) = (new List<Cube>(), new List<Cube>());
            foreach (var cube in cubes)
            {
                switch (CountOpen(cube, box, out _))
                {
                    case 0:
                        return cube;
                    case 1:
                        units.Add(cube);
                        break;
                    case > 1:
                        meeting.Add(cube);
                        break;
                }
            }

            (count, cubes) = (trail.Count, meeting);
            foreach (var cube in units)
            {
                switch (CountOpen(cube, box, out var open))
                {
                    case 0:
                        return cube;
                    case 1:
                        trail.Add((cube, open with { Values = open.Values & box[open.Level] }));
                        box[open.Level] &= ~open.Values;
                        break;
                }
            }
        }

        return null;
    }

    private void Use(Cube cube, int narrowed, ulong[] absent, List<Cube> used)
    {
        used.Add(cube);
        foreach (var (level, values) in cube.Sides)
        {
            absent[level] |= level == narrowed ? 0 : grid.All(level) & ~values;
        }
    }
}
