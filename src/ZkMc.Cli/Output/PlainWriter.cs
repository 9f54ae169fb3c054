using System.Text;

namespace ZkMc.Cli;

/// <summary>Passes each line on through <see cref="Plain.Line"/>, whichever command wrote it. Disposal ends the last line.</summary>
internal sealed class PlainWriter : TextWriter
{
    private readonly TextWriter log;
    private readonly StringBuilder line = new();

    public PlainWriter(TextWriter log) => (this.log, NewLine) = (log, "\n");

    public override Encoding Encoding => log.Encoding;

    public override void Write(char value)
    {
        if (value != '\n')
        {
            line.Append(value);
            return;
        }

        var text = Plain.Line(line.ToString());
        line.Clear();
        log.WriteLine(text);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && line.Length > 0)
        {
            Write('\n');
        }

        base.Dispose(disposing);
    }
}
