namespace ZkMc.Language.Promela;

/// <summary>A basic statement between two locations.</summary>
/// <param name="action">The statement.</param>
/// <param name="target">Null after a <see cref="Death"/>.</param>
/// <param name="keepsControl">Whether an <c>atomic</c> or a <c>d_step</c> goes on after it.</param>
/// <param name="dStep">The number of the <c>d_step</c> that it stands in, or 0.</param>
internal sealed class Transition(Stmt action, Location? target, bool keepsControl, int dStep)
{
    public Stmt Action => action;

    public Location? Target => target;

    public bool KeepsControl => keepsControl;

    public int DStep => dStep;

    public bool MentionsTimeout { get; } = action.Parts().Any(part => part is Builtin { Name: "timeout" });
}

/// <summary>Where a process can stand.</summary>
/// <param name="number">From 1 up. It is the value of the program counter.</param>
/// <param name="isInDStep">Whether it lies inside a <c>d_step</c>.</param>
internal sealed class Location(int number, bool isInDStep)
{
    public int Number => number;

    public bool IsInDStep => isInDStep;

    /// <summary>In the order in which SPIN tries them, which matters to <c>else</c> and <c>d_step</c>.</summary>
    public List<Transition> Transitions { get; } = [];

    public List<Location> Predecessors { get; } = [];

    /// <summary>Every cycle has one.</summary>
    public bool IsLoopHead { get; set; }

    /// <summary>The leaves of the process that may be read before they are written.</summary>
    public HashSet<int> Live { get; } = [];
}

/// <summary>The control flow of a process.</summary>
/// <param name="Process">Whose it is.</param>
/// <param name="Locations">By number. The process starts at the first.</param>
/// <param name="Watched">For each label that a remote reference names, its location if the process can stand there.</param>
internal sealed record FlowGraph(Process Process, List<Location> Locations, Dictionary<string, Location?> Watched)
{
    public Word? AcceptLabel { get; init; }

    public IEnumerable<Transition> Transitions => Locations.SelectMany(location => location.Transitions);

    /// <summary>The locations from which it may still run another process.</summary>
    public HashSet<Location> Fertile => field ??= Before(transition => transition.Action is Run);

    /// <summary>The locations from which such a transition can be reached.</summary>
    public HashSet<Location> Before(Predicate<Transition> isWanted)
    {
        var found = Locations.Where(location => location.Transitions.Exists(isWanted)).ToHashSet();
        for (var left = new Stack<Location>(found); left.TryPop(out var location);)
        {
            foreach (var earlier in location.Predecessors.Where(found.Add))
            {
                left.Push(earlier);
            }
        }

        return found;
    }
}
