using System.ComponentModel;
using System.Globalization;
using Microsoft.Build.Framework;

namespace ZkMc.Build;

/// <summary>A task that puts requests to the tool, and logs its responses.</summary>
public abstract class ToolRunningTask : ZkMcTask
{
    private volatile ToolProcess? running;

    /// <summary>The tool's main assembly.</summary>
    [Required]
    public string Tool { get; set; } = "";

    /// <summary>If this is no file, <c>dotnet</c> is looked for on the PATH.</summary>
    public string DotNetHost { get; set; } = "";

    public string Threads { get; set; } = "";

    public override void Cancel()
    {
        base.Cancel();
        running?.Kill();
    }

    /// <summary>Starts one process for all the requests, if there are any.</summary>
    /// <param name="requests">Each one's folder is emptied first.</param>
    /// <param name="answered">Takes each request, its response, and the digests of the response's files.</param>
    private protected void Ask(List<Request> requests, Action<Request, Response, string[]> answered)
    {
        using var tool = running = requests.Count > 0 ? Start() : null;
        foreach (var request in requests)
        {
            if (tool is null || IsCancelled)
            {
                return;
            }

            if (request.Folder.Length > 0)
            {
                Build.WorkFolder.DeleteFolder(request.Folder);
                Directory.CreateDirectory(request.Folder);
            }

            if (tool.Ask(request, out var digests) is not { } response)
            {
                if (!IsCancelled)
                {
                    Fail(BuildCodes.Crashed, $"ZkMc ended before it had finished with '{request.Spec}'. {tool.Explain()}");
                }

                return;
            }

            answered(request, response, digests);
        }
    }

    /// <param name="response">The tool's, or a remembered one.</param>
    /// <param name="isFresh">Whether the tool has just given it.</param>
    /// <param name="isRepeat">Whether the build has given this item's warnings already.</param>
    private protected void Report(Response response, bool isFresh, bool isRepeat)
    {
        var importance = isFresh ? MessageImportance.High : MessageImportance.Normal;
        foreach (var remark in response.Remarks)
        {
            var file = LogText.NoDiagnostic(remark.File);
            if (remark.Severity == "error")
            {
                Log.LogError(null, remark.Code, null, file, remark.Line, remark.Column, 0, 0, "{0}", remark.Message);
            }
            else if (remark.Severity == "warning" && !isRepeat)
            {
                Log.LogWarning(null, remark.Code, null, file, remark.Line, remark.Column, 0, 0, "{0}", remark.Message);
            }
            else if (!isRepeat)
            {
                var message = LogText.NoDiagnostic(remark.Message);
                Log.LogMessage(null, remark.Code, null, file, remark.Line, remark.Column, 0, 0, importance, "{0}", message);
            }
        }

        if (isFresh && response.UsedKeptFile)
        {
            Log.LogMessage(MessageImportance.Normal, "ZkMc checked the derivation that an earlier build kept, and did not search.");
        }

        if (response.Succeeded)
        {
            Log.LogMessage(importance, "{0}{1}", LogText.NoDiagnostic(response.Summary), isFresh ? "" : " (up to date)");
        }
        else if (!Log.HasLoggedErrors)
        {
            Fail(BuildCodes.Crashed, "ZkMc failed, and gave no reason.");
        }
    }

    private ToolProcess? Start()
    {
        var threads = 0;
        if (Threads.Length > 0
            && !(int.TryParse(Threads, NumberStyles.Integer, CultureInfo.InvariantCulture, out threads) && threads is > 0 and <= 4096))
        {
            Fail(BuildCodes.BadSetting, $"ZkMcThreads is a whole number from 1 to 4096, not '{Threads}'.");
            return null;
        }

        try
        {
            Log.LogMessage(MessageImportance.Normal, "Starting ZkMc.");
            var tool = new ToolProcess(DotNetHost, Path.GetFullPath(Tool), FullPath("."), threads > 0 ? threads : null);
            Log.LogMessage(MessageImportance.Normal, tool.IsNative ? "It is the native binary." : "It is the portable tool.");
            return tool;
        }
        catch (Win32Exception failure)
        {
            Fail(BuildCodes.CannotStart,
                $"ZkMc cannot start dotnet. Put it on the PATH, or set DOTNET_HOST_PATH to its file. {failure.Message}");
            return null;
        }
    }
}
