namespace ZkMc.Simulation;

internal static class SimulationCodes
{
    /// <summary>A simulated run ends before the steps that were asked for.</summary>
    public const int EndsEarly = 1611;

    /// <summary>The log that should give a simulation its inputs gives none.</summary>
    public const int NoInputs = 1612;
}
