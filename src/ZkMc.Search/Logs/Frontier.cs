namespace ZkMc.Search.Logs;

/// <summary>The visits to one row of a log. The widest are taken first, and later ones lose what those cover.</summary>
internal sealed class Frontier
{
    /// <summary>Up to so many visits are compared one by one.</summary>
    private const int Few = 8;

    /// <summary>A visit is compared with this many of the widest before it.</summary>
    private const int MostCovers = 16;

    private readonly List<Visit> visits = new(1);
    private HashSet<StateSet>? seen;
    private Extents? wide;
    private int next;

    public int Taken { get; private set; }

    public bool IsDone => next == visits.Count && !(wide?.Pending.Count > 0);

    /// <summary>What taking a visit costs, in comparisons.</summary>
    public int Covers => wide?.Covers.Count ?? 0;

    public IEnumerable<Visit> All => wide is null ? visits : wide.Visits.Concat(visits);

    /// <summary>False if these very states have been here.</summary>
    public bool Add(Visit visit)
    {
        var states = visit.States;
        seen ??= visits.Count >= Few || !states.Axes.IsEmpty ? [.. visits.Select(earlier => earlier.States)] : null;
        if (seen?.Add(states) == false || (seen is null && Has(states)))
        {
            return false;
        }

        if (states.Axes.IsEmpty)
        {
            visits.Add(visit);
        }
        else
        {
            (wide ??= new Extents()).Visits.Add(visit);
            wide.Pending.Enqueue(visit, (-states.Width, wide.Visits.Count));
        }

        return true;
    }

    /// <summary>Null if nothing of the next visit is new.</summary>
    public Visit? Take()
    {
        Taken++;
        var visit = wide?.Pending.Count > 0 ? wide.Pending.Dequeue() : visits[next++];
        if (wide is null)
        {
            return visit;
        }

        foreach (var cover in wide.Covers)
        {
            if (visit.States.Without(cover) is not { } rest)
            {
                return null;
            }

            visit.States = rest;
        }

        if (visit.States.Width is > 0 and var width)
        {
            var place = wide.Covers.FindIndex(cover => cover.Width <= width);
            wide.Covers.Insert(place < 0 ? wide.Covers.Count : place, visit.States);
            wide.Covers.RemoveRange(Math.Min(MostCovers, wide.Covers.Count), Math.Max(0, wide.Covers.Count - MostCovers));
        }

        return visit;
    }

    private bool Has(StateSet states)
    {
        foreach (var visit in visits)
        {
            if (visit.States.Equals(states))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The visits with more than one state, which most logs never have.</summary>
    private sealed class Extents
    {
        public List<Visit> Visits { get; } = [];

        public PriorityQueue<Visit, (long, int)> Pending { get; } = new();

        public List<StateSet> Covers { get; } = [];
    }
}
