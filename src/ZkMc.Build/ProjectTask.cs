using System.Globalization;
using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>A task whose paths start at a project, and whose own errors are placed there.</summary>
public abstract class ProjectTask : Microsoft.Build.Utilities.Task
{
    /// <summary>The project file's full path.</summary>
    [Required]
    public string Project { get; set; } = "";

    private protected string FullPath(string path) => Paths.From(Project, path);

    private protected void Fail(int code, string message) => Log.LogError(
        null, "ZKMC" + code.ToString(CultureInfo.InvariantCulture), null, Project, 0, 0, 0, 0, "{0}", LogText.OneLine(message));
}
