namespace ZkMc.Logic;

internal enum DeadlockMode
{
    /// <summary>A state in range with no enabled command repeats for ever.</summary>
    Stutter,

    /// <summary>A run that ends is no run.</summary>
    Ignore,
}

/// <summary>Gives a variable any value from Low to High, both read in the state before the step. Null means no bound.</summary>
internal sealed record Assignment(int Variable, Expr? Low, Expr? High)
{
    public bool IsExact => Low is not null && Low == High;

    public static Assignment Exactly(int variable, Expr value) => new(variable, value, value);

    /// <summary>Where it can give this value.</summary>
    public Condition Allows(Expr value) => IsExact
        ? Condition.Equal(value, Low!)
        : (Low is null ? Condition.True : Condition.AtMost(Low, value)) & (High is null ? Condition.True : Condition.AtMost(value, High));
}

/// <summary>One round of a <c>for</c>.</summary>
internal sealed record LoopRound(string Counter, BigInteger Value);

/// <summary>
/// Enabled in a state that is in range, where the guard holds and no assignment has Low above High. Other variables keep their values.
/// The instances of one written command, from a <c>for</c> or a variable index, share its position.
/// </summary>
internal sealed record Command(string? Label, SourceSpan At, Condition Guard, ImmutableArray<Assignment> Assignments)
{
    public const string Stuttering = "the stuttering step of a state with no enabled command";

    /// <summary>Whether it is the stuttering step, which nobody wrote. See <see cref="Inputs"/> and <see cref="Scheduler"/>.</summary>
    public bool IsIdle { get; init; }

    /// <summary>The <c>fair</c> groups that it stands in, in rising order. A model's are numbered from 0, and none is empty.</summary>
    public ImmutableArray<int> Groups { get; init; } = [];

    /// <summary>Of the loops that it stands in, outermost first. They only name it, in generated code.</summary>
    public ImmutableArray<LoopRound> Rounds { get; init; } = [];

    /// <summary>The variables that its text assigns with <c>any</c>, also where a split has left one a single value.</summary>
    public ImmutableArray<int> Picked { get; init; } = [];

    /// <summary>In a scheduled model, the command that it is a variant of. Null for the idle step of a model that had none.</summary>
    public Command? Source { get; init; }

    /// <summary>In a scheduled model, whether it serves the group whose turn it is, and so gives the patience any new value.</summary>
    public bool Refills { get; init; }

    /// <summary>For a step of a process, what a trace says in place of the label and the line.</summary>
    public string? Step { get; init; }

    /// <summary>"[send] (line 7)", or "the command at line 7".</summary>
    public string Describe() => this switch
    {
        { IsIdle: true } => Stuttering,
        { Label: null } => Text.Invariant($"the command at line {At.Line}"),
        _ => Text.Invariant($"[{Label}] (line {At.Line})"),
    };

    /// <summary>Where it is enabled, among the states in range.</summary>
    public Condition Enabled() => Condition.All(
    [
        Guard,
        .. Assignments.Where(a => a is { Low: not null, High: not null, IsExact: false }).Select(a => Condition.AtMost(a.Low!, a.High!)),
    ]);
}

/// <summary>A state that must not be reached, because a command would there divide by zero or index out of bounds.</summary>
internal sealed record Fault(Condition When, SourceSpan At, string Message)
{
    /// <summary>For any other kind of fault, such as a failed assertion, a sentence that gives away nothing of the model.</summary>
    public string? Summary { get; init; }

    public static Fault StartsOutside(Condition when, SourceSpan at, string variable) =>
        new(when, at, $"'{variable}' starts outside its range, and the trace shows the nearest value inside");
}

/// <summary>A constant that only the model declares, and that a certificate should not give away.</summary>
internal sealed record SecretConstant(string Name, BigInteger Value, SourceSpan At);

/// <summary>The vendor's secret system, with loops, arrays and names resolved.</summary>
/// <param name="File">Where it was read from.</param>
/// <param name="Variables">The statement's observed variables, then the hidden ones in order of declaration or first use.</param>
/// <param name="ObservedCount">How many of the variables are observed.</param>
/// <param name="Init">The initial states are those in range where this holds.</param>
/// <param name="Commands">The written commands. Stuttering is among them only as <see cref="Idle"/>.</param>
/// <param name="Faults">A command is disabled in the states of its faults.</param>
/// <param name="Deadlock">As in the statement.</param>
internal sealed record Model(
    string File,
    ImmutableArray<Variable> Variables,
    int ObservedCount,
    Condition Init,
    ImmutableArray<Command> Commands,
    ImmutableArray<Fault> Faults,
    DeadlockMode Deadlock)
{
    public SourceSpan? InitAt { get; init; }

    /// <summary>Where a message about the initial states points.</summary>
    public SourceSpan InitPlace => InitAt ?? new SourceSpan(File);

    public ImmutableArray<SecretConstant> Constants { get; init; } = [];

    /// <summary>
    /// Whether the commands are steps of the processes that their labels name. Nobody wrote them, so no advice is about one.
    /// </summary>
    public bool HasProcesses { get; init; }

    /// <summary>Set in what <see cref="Scheduler"/> makes of a model with groups.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>The number of <c>fair</c> groups.</summary>
    public int GroupCount => Commands.Select(command => command.Groups is [.., var last] ? last + 1 : 0).DefaultIfEmpty().Max();

    /// <summary>The last command, in a model that stutters and has inputs or a <see cref="Schedule"/>; else null.</summary>
    public Command? Idle => Commands is [.., { IsIdle: true } last] ? last : null;

    /// <summary>Where no command is enabled, not even <see cref="Idle"/>, among the states in range.</summary>
    public Condition Stuck() => Idle is null ? !Condition.Any(Commands.Select(command => command.Enabled())) : Condition.False;

    /// <summary>For each <c>fair</c> group, where some command of it is enabled, among the states in range.</summary>
    public Condition[] GroupsEnabled()
    {
        var members = Commands.SelectMany(command => command.Groups, (command, group) => (command, group)).ToLookup(m => m.group);
        return [.. Enumerable.Range(0, GroupCount).Select(g => Condition.Any(members[g].Select(m => m.command.Enabled())))];
    }

    /// <summary>The commands without <see cref="Idle"/>, each at its own index.</summary>
    public ImmutableArray<Command> WrittenCommands() => Idle is null ? Commands : Commands[..^1];

    /// <summary>The assignments of a command without those to inputs.</summary>
    public IEnumerable<Assignment> WrittenAssignments(Command command) => command.Assignments.Where(a => !Variables[a.Variable].IsInput);
}
