using ZkMc.Generation.CSharp;

namespace ZkMc.Generation.Machines;

/// <summary>Writes the methods that move a machine.</summary>
internal sealed class StepWriter(SourceBuilder source, Model model, Layout layout, MachineContext context)
{
    /// <summary>For a deterministic spec. Like the committed machine, it runs the first command that is enabled.</summary>
    public void WriteStep()
    {
        var inputs = layout.Inputs;
        source.Summary($"{(inputs.Count > 0 ? "Gives the inputs of the current state, and moves" : "Moves")} to the next state.");
        var parameters = source.Parameters(inputs.ConvertAll(input => input.AsParameter()), layout.Place);
        Arguments.Document(source, inputs);
        DocumentFailures();
        using (source.Block($"public void Step({parameters})"))
        {
            inputs.ForEach(input => Arguments.Require(source, input, input.Parameter, layout.ParameterNames));
            var body = new Body(source, context, layout.ParameterNames);
            WriteFaults(body);
            foreach (var command in model.WrittenCommands())
            {
                body.Case(Describe(command), command.At, command.Guard, [.. model.WrittenAssignments(command)], "return;");
            }

            body.Line(model.Deadlock == DeadlockMode.Stutter
                ? "// No command is enabled: the state repeats."
                : "throw new InvalidOperationException(\"No command is enabled, so the run has ended.\");");
        }
    }

    /// <summary>For any other model: a method for each label, and a way to tell that none can run.</summary>
    public void WriteMoves()
    {
        var labels = model.WrittenCommands().GroupBy(command => command.Label)
            .Select(label => (Name: layout.MemberNames.Take("Try" + Identifiers.Pascal(label.Key ?? "step", "")), label)).ToList();
        var faultCheck = model.Faults.IsEmpty ? null : layout.MemberNames.Take("ThrowIfFaulty");
        source.Summary("Whether no command is enabled, whatever its arguments. "
            + (model.Deadlock == DeadlockMode.Stutter ? "The model then stutters." : "The run has then ended."));
        var enabled = Condition.Any(model.WrittenCommands().Select(command => command.Enabled()));
        var isStuck = context.Writer(context.Types).Write(new Simplifier(context.Types).Simplify(!enabled));
        source.Line($"public bool IsStuck => {isStuck.Text};");
        labels.ForEach(one => WriteMove(one.Name, [.. one.label], faultCheck));
        if (faultCheck is not null)
        {
            using (source.Block($"private void {faultCheck}()"))
            {
                WriteFaults(new Body(source, context, layout.Types));
            }
        }
    }

    private static string Describe(Command command) =>
        command.Step ?? Text.Invariant($"{(command.Label is null ? "Line" : $"[{command.Label}], line")} {command.At.Line}");

    private void WriteMove(string name, List<Command> commands, string? faultCheck)
    {
        var scope = new NameScope(layout.Types);
        var move = new Move(model, commands, context, scope);
        var skips = move.MayOverlap() ? scope.Take("alternative") : null;
        var noun = model.HasProcesses ? "a step of the process" : "the command";
        var what = commands[0].Label is { } label ? $"{noun} {SourceBuilder.Term(label)}" : "a command that has no label";
        source.Summary($"Runs {what}, if it is enabled.");
        if (commands.Exists(command => !command.Groups.IsEmpty))
        {
            source.Doc("remarks", "It is in a <c>fair</c> group. The properties hold only if a group that stays enabled gets its turn.");
        }

        Parameter[] last = skips is null ? [] : [new("int", skips, "Which of the enabled ones to run, counting from 0.", "0")];
        var parameters = source.Parameters([.. move.Parameters, .. last], commands[0].At);
        source.Doc("returns", "Whether it ran. If not, nothing has changed.");
        DocumentFailures();
        using (source.Block($"public bool {name}({parameters})"))
        {
            if (faultCheck is not null)
            {
                source.Line($"{faultCheck}();");
                source.Gap();
            }

            var body = new Body(source, move.Context, scope) { Skips = skips };
            move.Cases.ForEach(one => body.Case(Describe(one), one.At, one.Guard, one.Assignments, "return true;"));
            body.Line("return false;");
        }
    }

    private void WriteFaults(Body body)
    {
        foreach (var fault in model.Faults)
        {
            var message = SourceBuilder.Quoted(fault.Summary ?? "The model divides by zero or misuses an index in this state.");
            var comment = Text.Invariant($"A fault at line {fault.At.Line}: {fault.Message}");
            body.Leave(comment, fault.At, fault.When, $"throw new InvalidOperationException({message});");
        }
    }

    private void DocumentFailures()
    {
        source.Throws("InvalidOperationException", "A fault or a range error. Nothing changes.");
        if (model.Variables.Any(variable => variable is { IsInput: false, Type.IsBounded: false }))
        {
            source.Throws("OverflowException", "An <c>int</c> would pass 64 bits. Nothing changes.");
        }
    }
}
