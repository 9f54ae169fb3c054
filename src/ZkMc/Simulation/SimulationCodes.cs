namespace ZkMc.Simulation;

internal static class SimulationCodes
{
    /// <summary>The run ends before the steps that were asked for.</summary>
    public const int EndsEarly = 1611;

    /// <summary>The log that should give the inputs gives none.</summary>
    public const int NoInputs = 1612;
}
