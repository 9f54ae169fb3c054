using ZkMc.Logic;
using static System.FormattableString;

namespace ZkMc.Testing;

/// <summary>
/// A finite model that stutters, in Promela. Each command is one indivisible option, and a fault or a step out of a type fails an
/// assertion. SPIN stores the model's states, and with <see cref="ChoosesStart"/> one more before them.
/// </summary>
internal sealed class PromelaModel
{
    /// <summary>With <see cref="ChoosesStart"/>, the flag that is set from the model's first state on.</summary>
    public const string Started = "started";

    private readonly Model model;

    /// <summary>For each variable, the values that the conjuncts of <c>init</c> about it alone allow.</summary>
    private readonly int[][] firstValues;

    /// <summary>The other conjuncts.</summary>
    private readonly Condition startFilter;

    public PromelaModel(Model model)
    {
        if (model.Deadlock != DeadlockMode.Stutter || !model.Variables.All(variable => FitsShort(variable.Type)))
        {
            throw new NotSupportedException("Only a model that stutters, with variables of at most 16 bits, is translated.");
        }

        this.model = model;
        Terms = new PromelaTerms(model.Variables);
        var conjuncts = model.Init is Condition.Junction { IsConjunction: true } all ? all.Operands : [model.Init];
        var bySubject = conjuncts.ToLookup(c => PromelaTerms.VariablesOf(c).Distinct().ToList() is [var only] ? only : (int?)null);
        firstValues = [.. Enumerable.Range(0, model.Variables.Length).Select(v => ValuesWhere(Condition.All(bySubject[v]), v))];
        startFilter = Condition.All(bySubject[null]);
    }

    public PromelaTerms Terms { get; }

    /// <summary>Whether a first step picks the initial state.</summary>
    public bool ChoosesStart => MayNotStart || firstValues.Any(values => values.Length > 1);

    /// <summary>Whether that step can pick a state that is not initial. The run then blocks before <see cref="Started"/>.</summary>
    public bool MayNotStart => startFilter != Condition.True;

    /// <summary>Each <c>fair</c> group is a process, for <c>pan -f</c>.</summary>
    public int Groups => model.GroupCount;

    public IEnumerable<string> Lines() =>
        [.. Declarations(), .. MainProcess(), .. Enumerable.Range(0, Groups).SelectMany(GroupProcess)];

    private static bool FitsShort(VariableType type) => type.IsBounded && type.Min >= short.MinValue && type.Max <= short.MaxValue;

    private static string Storage(VariableType type) => type switch
    {
        _ when type.Min >= 0 && type.Max <= 1 => "bit",
        _ when type.Min >= 0 && type.Max <= byte.MaxValue => "byte",
        _ => "short",
    };

    private static bool Chooses(Command command) => command.Assignments.Any(assignment => !assignment.IsExact);

    private int[] ValuesWhere(Condition condition, int variable)
    {
        var (type, state) = (model.Variables[variable].Type, new BigInteger[model.Variables.Length]);
        int[] values = [.. Enumerable.Range((int)type.Min, (int)(type.Max - type.Min) + 1).Where(Allows)];
        return values.Length > 0 ? values : throw new NotSupportedException("The model has no initial state.");

        bool Allows(int value)
        {
            state[variable] = value;
            return condition.Holds(state);
        }
    }

    /// <summary>
    /// New values wait in scratch variables, since all assignments read the state before the step. Those of a command that chooses must
    /// be part of the state, or SPIN would not restore them when it backtracks to the choice.
    /// </summary>
    private IEnumerable<string> Declarations()
    {
        IEnumerable<int> Scratch(bool chooses) => Enumerable.Range(
            0, model.Commands.Where(command => Chooses(command) == chooses).Select(c => c.Assignments.Length).DefaultIfEmpty().Max());
        return
        [
            .. model.Variables.Select((each, v) => Invariant($"{Storage(each.Type)} {PromelaTerms.Name(v)} = {firstValues[v][0]};")),
            .. ChoosesStart ? new[] { $"bit {Started};" } : [],
            .. Scratch(chooses: false).Select(k => Invariant($"hidden int value{k};")),
            .. Scratch(chooses: true).Select(k => Invariant($"int chosen{k};")),
        ];
    }

    /// <summary>
    /// It has the commands of no group, and stutters. SPIN is fair to every process or to none, so this one may pass whenever a group is
    /// enabled. A formula without X cannot see it pass, and it cannot do so for ever without starving that group.
    /// </summary>
    private IEnumerable<string> MainProcess()
    {
        yield return "active proctype main() {";
        if (ChoosesStart)
        {
            var choices = firstValues.Index().Where(v => v.Item.Length > 1)
                .Select(v => $"if {string.Concat(v.Item.Select(value => Invariant($":: {PromelaTerms.Name(v.Index)} = {value} ")))}fi; ");
            yield return $"  atomic {{ {string.Concat(choices)}{Terms.Write(startFilter)} -> {Started} = 1 }};";
        }

        yield return "  do";
        foreach (var command in model.Commands.Where(command => command.Groups.IsEmpty))
        {
            yield return Option(command);
        }

        if (!model.Faults.IsEmpty)
        {
            yield return $"  :: d_step {{ {Terms.Write(Condition.Any(model.Faults.Select(fault => fault.When)))} -> assert(false) }}";
        }

        if (Groups > 0)
        {
            yield return $"  :: d_step {{ {Terms.Write(Condition.Any(model.GroupsEnabled()))} -> skip }}";
        }

        yield return "  :: else";
        yield return "  od }";
    }

    /// <summary>A command in several groups is in each one's process: if it runs again and again, they can take turns at it.</summary>
    private IEnumerable<string> GroupProcess(int group) =>
    [
        Invariant($"active proctype group{group}() {(ChoosesStart ? $"provided ({Started}) " : "")}{{ do"),
        .. model.Commands.Where(command => command.Groups.Contains(group)).Select(Option),
        "  od }",
    ];

    private string Option(Command command)
    {
        var chooses = Chooses(command);
        List<string> reads = [], writes = [];
        foreach (var (k, assignment) in command.Assignments.Index())
        {
            var (target, type) = (PromelaTerms.Name(assignment.Variable), model.Variables[assignment.Variable].Type);
            if (assignment is not { Low: { } low, High: { } high })
            {
                throw new NotSupportedException($"{command.Describe()} chooses without a bound.");
            }

            if (assignment.IsExact && low.AsConstant is { } constant && type.Contains(constant))
            {
                writes.Add(Invariant($"{target} = {constant}"));
                continue;
            }

            var scratch = Invariant($"{(chooses ? "chosen" : "value")}{k}");
            reads.Add($"{scratch} = {Terms.Write(low)}");
            reads.AddRange(assignment.IsExact ? [] : [$"do :: {scratch} < {Terms.Write(high)} -> {scratch}++ :: break od"]);
            reads.Add(Invariant($"assert({scratch} >= {type.Min} && {scratch} <= {type.Max})"));
            writes.Add($"{target} = {scratch}");
            writes.AddRange(chooses ? [$"{scratch} = 0"] : []);
        }

        var body = string.Join("; ", reads.Concat(writes).DefaultIfEmpty("skip"));
        return $"  :: {(chooses ? "atomic" : "d_step")} {{ {Terms.Write(command.Enabled())} -> {body} }}";
    }
}
