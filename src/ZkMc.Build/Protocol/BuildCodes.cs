namespace ZkMc.Build;

internal static class BuildCodes
{
    /// <summary>An MSBuild property or an item's metadata has a value that it cannot have.</summary>
    public const int BadSetting = 5001;

    /// <summary>The tool could not be started from a build.</summary>
    public const int CannotStart = 5002;

    /// <summary>The tool crashed or was killed during a build.</summary>
    public const int Crashed = 5003;

    /// <summary>A build cannot write to its work folder or its output folder.</summary>
    public const int CannotWrite = 5004;

    /// <summary>Two specs, projects or frameworks would write different proofs or sources to one file.</summary>
    public const int DuplicateName = 5005;

    /// <summary>Publishing or packing was asked for without a build, and the last build did not succeed.</summary>
    public const int NotBuilt = 5006;

    /// <summary>ZkMcPack is set, but the package gets no proof.</summary>
    public const int NothingPacked = 5007;

    /// <summary>A proof would ship with a subject that has changed, and cannot be made again.</summary>
    public const int SubjectChanged = 5008;

    /// <summary>A proof that is bound to a build's output is published by a project that lacks ZkMc.Build.</summary>
    public const int PublishUnchecked = 5009;
}
