using ZkMc.Logic;
using ZkMc.Search.Counterexamples;

namespace ZkMc.Search.Simulation;

/// <summary>A run of a model, a step at a time. Each enabled command is as likely as any other.</summary>
internal sealed class RandomRun
{
    private readonly Model model;
    private readonly Dice dice;
    private readonly Command[] commands;
    private BigInteger[] state;

    /// <exception cref="InputException">The model has no initial state.</exception>
    public RandomRun(Model model, ulong seed, CancellationToken cancellation)
    {
        (this.model, dice, commands) = (model, new Dice(seed), [.. model.Commands.Where(command => !command.IsIdle)]);
        state = RandomStart.Pick(model, dice, cancellation);
        DrawInputs();
    }

    /// <summary>With the hidden variables, so it is secret.</summary>
    public ReadOnlySpan<BigInteger> State => state;

    /// <summary>What led to the state; null at the start and after stuttering.</summary>
    public Command? LastCommand { get; private set; }

    /// <summary>Null if the state is in range and has no fault.</summary>
    public RangeError? Error => Semantics.ErrorIn(model, state, LastCommand);

    /// <summary>Replaces the inputs of the state by those that a row of a log has.</summary>
    public void TakeInputs(ImmutableArray<BigInteger?> row)
    {
        for (var v = 0; v < row.Length; v++)
        {
            if (model.Variables[v].IsInput && row[v] is { } value)
            {
                state[v] = value;
            }
        }
    }

    /// <returns>False if the run ends here.</returns>
    public bool Step()
    {
        for (var tried = 0; tried < commands.Length; tried++)
        {
            if (Semantics.Targets(dice.Draw(commands, tried), state) is { } targets)
            {
                (state, LastCommand) = (Array.ConvertAll(targets, dice.In), commands[tried]);
                return true;
            }
        }

        LastCommand = null;
        DrawInputs();
        return model.Deadlock == DeadlockMode.Stutter;
    }

    private void DrawInputs()
    {
        for (var v = 0; v < model.ObservedCount; v++)
        {
            if (model.Variables[v].IsInput)
            {
                state[v] = dice.In(ValueRange.Of(model.Variables[v].Type));
            }
        }
    }
}
