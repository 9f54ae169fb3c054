namespace ZkMc.Logic;

/// <summary>Spells out the environment's part in a model, so that a search or a scheme need not know what an input is.</summary>
internal static class Inputs
{
    /// <summary>
    /// Each command also gives each input any value of its type. Stuttering moves the inputs too, so it becomes a last command, the
    /// model's <see cref="Model.Idle"/>. A model with no inputs is returned as it is.
    /// </summary>
    /// <param name="model">No command of it may assign an input.</param>
    public static Model Assign(Model model)
    {
        ImmutableArray<Assignment> fresh = [.. model.Variables.Index().Where(v => v.Item.IsInput).Select(v => Any(v.Index, v.Item.Type))];
        if (fresh.IsEmpty)
        {
            return model;
        }

        var commands = model.Commands.Select(command => command with { Assignments = command.Assignments.AddRange(fresh) });
        if (model.Deadlock == DeadlockMode.Stutter)
        {
            commands = commands.Append(new Command(null, new SourceSpan(model.File), model.Stuck(), fresh) { IsIdle = true });
        }

        return model with { Commands = [.. commands] };
    }

    private static Assignment Any(int variable, VariableType type) =>
        type.IsBounded ? new(variable, Expr.Number(type.Min), Expr.Number(type.Max)) : new(variable, null, null);
}
