namespace ZkMc.Logic;

/// <summary>What a union of polyhedra leaves uncovered.</summary>
internal static class Cover
{
    /// <summary>Subtracts the regions from the whole space one by one, in order.</summary>
    public static List<Polyhedron> Remainder(IEnumerable<Polyhedron> regions, WorkBudget budget)
    {
        List<Polyhedron> left = [Polyhedron.Everything];
        foreach (var region in regions)
        {
            left = Subtract(left, region, budget);
        }

        return left;
    }

    /// <summary>
    /// The first piece of the <see cref="Remainder"/>, or null. A verifier accepts a certificate's cases as total exactly when there is
    /// none, so the subtractions are part of the proof format. Going depth first finds a gap early, and holds few pieces at a time.
    /// </summary>
    public static Polyhedron? FirstGap(IReadOnlyList<Polyhedron> regions, WorkBudget budget)
    {
        var open = new Stack<(Polyhedron Piece, int NextRegion)>([(Polyhedron.Everything, 0)]);
        while (open.TryPop(out var node))
        {
            if (node.NextRegion == regions.Count)
            {
                return node.Piece;
            }

            var parts = node.Piece.Subtract(regions[node.NextRegion], budget);
            for (var k = parts.Count - 1; k >= 0; k--)
            {
                open.Push((parts[k], node.NextRegion + 1));
            }
        }

        return null;
    }

    public static List<Polyhedron> Subtract(List<Polyhedron> pieces, Polyhedron region, WorkBudget budget)
    {
        var left = new List<Polyhedron>();
        foreach (var piece in pieces)
        {
            left.AddRange(piece.Subtract(region, budget));
        }

        return left;
    }

    /// <summary>
    /// A few large polyhedra, possibly overlapping, that hold exactly the integer points of the box outside every region.
    /// </summary>
    public static List<Polyhedron> Gaps(Polyhedron box, IEnumerable<Polyhedron> regions, WorkBudget budget)
    {
        var covered = regions.Select(region => Polyhedron.Of(region.Forms.Where(form => !box.States(form)))).Distinct().ToList();
        var gaps = new List<Polyhedron>();

        // Every piece states the box's constraints, so only a gap's others decide whether it contains the piece.
        var beyondBox = new List<Form[]>();
        var open = new Stack<(Polyhedron Piece, List<Polyhedron> Candidates)>([(box, covered)]);
        while (open.TryPop(out var node))
        {
            var piece = node.Piece;
            budget.Spend(4L * (node.Candidates.Count + gaps.Count) * piece.Forms.Length);
            if (beyondBox.Exists(forms => Array.TrueForAll(forms, piece.States)))
            {
                continue;
            }

            var meeting = node.Candidates.FindAll(region => region.Meets(piece, budget));
            if (meeting.Count == 0)
            {
                gaps.Add(Widen(piece, box, covered, budget));
                beyondBox.Add([.. gaps[^1].Forms.Where(form => !box.States(form))]);
                continue;
            }

            // The region with the fewest constraints still open splits the piece least, as unit propagation does in a SAT solver.
            var nearest = meeting.MinBy(region => region.Forms.Count(form => !piece.States(form)))!;
            meeting.Remove(nearest);
            piece.Subtract(nearest, budget).ForEach(part => open.Push((part, meeting)));
        }

        return gaps.FindAll(gap => !gaps.Exists(other => !ReferenceEquals(other, gap) && other.Forms.All(gap.States)));
    }

    /// <summary>Drops each constraint that is not needed to keep the piece clear of the regions.</summary>
    private static Polyhedron Widen(Polyhedron piece, Polyhedron box, List<Polyhedron> regions, WorkBudget budget)
    {
        var needed = piece.Forms.Where(form => !box.States(form)).ToList();
        for (var k = needed.Count - 1; k >= 0; k--)
        {
            var wider = box.And(Polyhedron.Of(needed.Where((_, index) => index != k)));
            if (!regions.Exists(region => region.Meets(wider, budget)))
            {
                needed.RemoveAt(k);
            }
        }

        return box.And(Polyhedron.Of(needed));
    }
}
