using System.Diagnostics;
using System.Text;

namespace ZkMc.Build;

/// <summary>
/// The tool, in a process of its own, answering one request after another. Requests travel through its standard input, so they are
/// on no command line and on no disk. When that input closes, even because MSBuild was killed, the tool stops.
/// </summary>
internal sealed class ToolProcess : IDisposable
{
    private const int LongestComplaint = 600;

    private readonly Process process;
    private readonly Task<string> complaint;

    /// <exception cref="System.ComponentModel.Win32Exception">There is no <c>dotnet</c> to run the portable tool with.</exception>
    public ToolProcess(string host, string tool, string folder, int? threads)
    {
        var native = NativeTool.Find(tool);
        IsNative = native is not null;

        // The path ends in ".dll", so a quote is all that needs escaping.
        var arguments = IsNative ? Wire.Command : $"exec \"{tool.Replace("\"", "\\\"")}\" {Wire.Command}";
        var limit = threads is null ? "" : FormattableString.Invariant($" --threads {threads}");
        var start = new ProcessStartInfo(native ?? (File.Exists(host) ? host : "dotnet"), arguments + limit)
        {
            WorkingDirectory = folder,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        process = Process.Start(start);
        complaint = process.StandardError.ReadToEndAsync();
    }

    public bool IsNative { get; }

    /// <returns>Null if the process ended without an answer.</returns>
    public Response? Ask(Request request, out string[] digests)
    {
        digests = [];
        try
        {
            var frame = Encoding.ASCII.GetBytes(Wire.Frame(request.Encode()));
            process.StandardInput.BaseStream.Write(frame, 0, frame.Length);
            process.StandardInput.BaseStream.Flush();
            using var answer = Wire.Receive(process.StandardOutput);
            var response = answer is null ? null : Response.Read(answer);
            digests = answer?.ReadStrings() ?? [];
            return response;
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            return null;
        }
    }

    /// <summary>Why it gave no answer.</summary>
    public string Explain()
    {
        Stop();
        var said = complaint.Wait(TimeSpan.FromSeconds(1)) ? complaint.Result : "";
        return FormattableString.Invariant(
            $"Its exit code was {process.ExitCode}. {said.Substring(0, Math.Min(said.Length, LongestComplaint))}");
    }

    public void Kill()
    {
        try
        {
            process.Kill();
        }
        catch (Exception failure) when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has ended by itself.
        }
    }

    public void Dispose()
    {
        Stop();
        process.Dispose();
    }

    private void Stop()
    {
        try
        {
            process.StandardInput.Dispose();
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            // Nobody reads the pipe any longer.
        }

        if (!process.WaitForExit(5000))
        {
            Kill();
            process.WaitForExit(5000);
        }
    }
}
