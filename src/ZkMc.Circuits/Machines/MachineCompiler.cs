namespace ZkMc.Circuits;

/// <summary>How to compile a machine.</summary>
/// <param name="LeastInitial">The model's first initial state in the order of <see cref="InitialStates"/>.</param>
/// <param name="IsDeterministic">Whether to give it no choices. The model must then have no <c>any</c>.</param>
/// <param name="LeastHidden">Pads the hidden variables.</param>
/// <param name="LeastChoices">Pads the choices.</param>
internal sealed record MachineOptions(
    ImmutableArray<BigInteger> LeastInitial, bool IsDeterministic = false, int LeastHidden = 0, int LeastChoices = 0);

/// <summary>
/// Gives a model a machine with the same runs, as long as they stay in range (docs/internals/sealed-scheme.md, "From model to machine").
/// A pinned commitment must never change, so neither may the gates that a <see cref="Version"/> writes.
/// </summary>
internal sealed class MachineCompiler
{
    public const int Version = 1;

    private readonly Model model;
    private readonly ImmutableArray<Command> commands;
    private readonly MachineOptions options;
    private readonly MachinePorts ports;
    private readonly ImmutableArray<int> unpinned;
    private readonly GateBuilder gates;
    private readonly Form[] state;
    private readonly Form[] choices;
    private readonly ExpressionCompiler expressions;

    /// <summary>For each variable, the commands that write it and what they write.</summary>
    private readonly List<(int Command, Form Value)>[] writers;

    private MachineCompiler(Model model, MachineOptions options)
    {
        (this.model, commands, this.options) = (model, model.WrittenCommands(), options);
        unpinned = options.IsDeterministic ? [] : InitialStates.Unpinned(model);
        var needed = commands.Select(command => 1 + Chosen(model, command).Count()).Append(unpinned.Length).Max();
        ports = new MachinePorts(
            model.Variables[..model.ObservedCount],
            Padding.Round(model.Variables.Length - model.ObservedCount + 1, options.LeastHidden),
            options.IsDeterministic ? 0 : Padding.Round(needed, options.LeastChoices));
        gates = new GateBuilder(ports.BlockInputs);
        (state, choices) = (GateBuilder.Inputs(0, ports.State), GateBuilder.Inputs(ports.State, ports.Choices));
        expressions = new ExpressionCompiler(gates, model.Variables, state);
        writers = [.. model.Variables.Select(_ => new List<(int, Form)>())];
    }

    /// <exception cref="InputException">A product or a quotient has no bounded operand.</exception>
    public static CompiledMachine Compile(Model model, MachineOptions options) => new MachineCompiler(model, options).Compile();

    /// <summary>
    /// The assignments of a command that take a choice, by rising variable. Choice 0 points at the command, and these follow.
    /// </summary>
    public static IEnumerable<Assignment> Chosen(Model model, Command command) => Written(model, command).Where(a => !a.IsExact);

    private static IEnumerable<Assignment> Written(Model model, Command command) =>
        model.WrittenAssignments(command).OrderBy(a => a.Variable);

    private CompiledMachine Compile()
    {
        var started = gates.Test(state[model.Variables.Length] - 1);
        var initial = Initial();
        var chooser = new Chooser(gates, [.. commands.Select(Enabled)], started, options.IsDeterministic ? null : choices[0]);
        for (var c = 0; c < commands.Length; c++)
        {
            foreach (var (variable, value) in Values(commands[c]))
            {
                writers[variable].Add((c, value));
            }
        }

        var idles = gates.And(started, !chooser.Any);
        var idleValues = new Dictionary<int, Form>();
        foreach (var (variable, value) in model.Idle is { } idle ? Values(idle) : [])
        {
            idleValues[variable] = value;
        }

        var driven = Enumerable.Range(0, model.Variables.Length).Where(v => !model.Variables[v].IsInput).ToArray();
        var padding = Enumerable.Repeat(Form.Zero, ports.State - model.Variables.Length - 1);
        var block = gates.ToBlock([.. driven.Select(NextValue), Form.Number(1), .. padding]);
        var selections = driven.Select((v, output) => new Selection(block.FirstOutput + output, [.. Cases(v)], state[v]));
        return new CompiledMachine(model, new Machine(ports, block), [!started, .. chooser.Chosen, idles], [.. selections], unpinned);

        Form NextValue(int v) => state[v] + gates.Mask(!started, initial[v] - state[v])
            + chooser.ValueAmong(writers[v].ConvertAll(writer => (writer.Command, writer.Value - state[v])))
            + (idleValues.TryGetValue(v, out var value) ? gates.Mask(idles, value - state[v]) : Form.Zero);

        List<Alternative> Cases(int v) =>
        [
            new(!started, initial[v]),
            .. writers[v].ConvertAll(writer => new Alternative(chooser.Chosen[writer.Command], writer.Value)),
            .. idleValues.TryGetValue(v, out var value) ? new[] { new Alternative(idles, value) } : [],
        ];
    }

    /// <summary>The choices if they make an initial state, else the least one.</summary>
    private Form[] Initial()
    {
        var least = options.LeastInitial.Select(Form.Number).ToArray();
        var proposed = (Form[])least.Clone();
        for (var i = 0; i < unpinned.Length; i++)
        {
            proposed[unpinned[i]] = choices[i];
        }

        var isInitial = new ExpressionCompiler(gates, model.Variables, proposed).Truth(InitialStates.Condition(model));
        return [.. proposed.Zip(least, (chosen, otherwise) => gates.If(isInitial, chosen, otherwise))];
    }

    private Literal Enabled(Command command)
    {
        var conditions = expressions.Conjuncts(command.Guard);
        foreach (var any in Chosen(model, command))
        {
            if (any is { Low: { } low, High: { } high })
            {
                conditions.Add(gates.Test(-expressions.Value(low) + expressions.Value(high)));
            }
        }

        return gates.And(conditions);
    }

    /// <summary>What the command writes. The idle one writes nothing but a scheduler's patience.</summary>
    private IEnumerable<(int Variable, Form Value)> Values(Command command)
    {
        var choice = 1;
        foreach (var assignment in Written(model, command))
        {
            var value = assignment.IsExact ? expressions.Value(assignment.Low!) : Clamp(choices[choice++], assignment);
            yield return (assignment.Variable, value);
        }
    }

    /// <summary>Raises the choice by what it lacks of the low bound, and lowers it by what it exceeds the high one.</summary>
    private Form Clamp(Form choice, Assignment any)
    {
        var lack = any.Low is null ? Form.Zero : PositivePart(expressions.Value(any.Low) - choice);
        var excess = any.High is null ? Form.Zero : PositivePart(choice - expressions.Value(any.High));
        return choice + lack - excess;
    }

    private Form PositivePart(Form form) => gates.Mask(gates.Test(form - 1), form);
}
