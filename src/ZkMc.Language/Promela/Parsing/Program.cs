namespace ZkMc.Language.Promela;

/// <summary>A <c>proctype</c>, or <c>init</c>.</summary>
/// <param name="name">Where it is first mentioned.</param>
/// <param name="globals">The scope around it.</param>
internal sealed class Process(Word name, Scope globals)
{
    public Word Name => name;

    /// <summary>Its leaves start with those of the parameters.</summary>
    public Scope Scope { get; } = new(globals, [], isLocal: true);

    public List<Leaf> Leaves => Scope.Leaves;

    public int ParameterCount { get; set; }

    public Expression? Provided { get; set; }

    /// <summary>It ends in a <see cref="Death"/>, and is empty until the process is defined.</summary>
    public List<Stmt> Body { get; } = [];

    /// <summary>The labels that remote references name.</summary>
    public List<Word> WatchedLabels { get; } = [];

    /// <summary>The pids that remote references give.</summary>
    public List<Expression> WatchedPids { get; } = [];

    /// <summary>The leaves that remote references may read.</summary>
    public HashSet<int> WatchedLeaves { get; } = [];
}

internal sealed record Inline(List<string> Parameters, List<Word> Body);

internal sealed record LtlBlock(Word Name, Expression Formula);

/// <summary>A parsed model.</summary>
internal sealed class Program
{
    private long written;

    public Scope Globals { get; } = new(null, [], isLocal: false);

    public OrderedDictionary<string, Process> Processes { get; } = [];

    /// <summary>The processes of the first state, by pid.</summary>
    public List<Process> Active { get; } = [];

    public List<LtlBlock> Formulas { get; } = [];

    public Dictionary<string, Structure> Structures { get; } = [];

    public Dictionary<string, Inline> Inlines { get; } = [];

    /// <summary>For each type such as "mtype" or "mtype:fruit", the names of the values from 1 up.</summary>
    public Dictionary<string, List<string>> Mtypes { get; } = [];

    public Dictionary<string, int> MtypeValues { get; } = [];

    /// <summary>Counts what inlines, arrays and structures are written out to.</summary>
    public void Spend(int parts, Word at)
    {
        if ((written += parts) > PromelaLimits.Tokens)
        {
            throw InputLimits.Exceeded(at.Place.Span, "Inlines, arrays and structures expand to too much", PromelaLimits.Tokens, "part");
        }
    }

    public Process ProcessNamed(Word name)
    {
        Processes.TryAdd(name.Text, new Process(name, Globals));
        return Processes[name.Text];
    }
}
