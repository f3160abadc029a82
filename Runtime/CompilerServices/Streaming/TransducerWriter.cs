using System.Text;

namespace TransducerGen.CompilerServices;

/// <summary>
/// The writer of <see cref="TextTransducer.CreateWriter"/>. The base class's asynchronous members block, so each is replaced.
/// </summary>
internal sealed class TransducerWriter : TextWriter
{
    private readonly TextWriter _inner;
    private readonly Outlet<char> _outlet;

    public TransducerWriter(TransducerRun<char> run, TextWriter inner, bool leaveOpen)
        : base(inner.FormatProvider)
    {
        (_inner, _outlet) = (inner, new(nameof(TransducerWriter), run, new WriterSink(inner), leaveOpen));
        NewLine = inner.NewLine;
    }

    public override Encoding Encoding => _inner.Encoding;

    public override void Write(char value) => _outlet.Write([value]);

    public override void Write(string? value) => _outlet.Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => _outlet.Write(Argument.NotNull(buffer).AsSpan(index, count));

    public override Task WriteAsync(char value) => WriteAsync(value.ToString());

    public override Task WriteAsync(string? value) => _outlet.WriteAsync(value.AsMemory(), CancellationToken.None);

    public override Task WriteAsync(char[] buffer, int index, int count) =>
        _outlet.WriteAsync(Argument.NotNull(buffer).AsMemory(index, count), CancellationToken.None);

    public override Task WriteLineAsync(char value) => WriteLineAsync(value.ToString());

    public override Task WriteLineAsync(string? value) => WriteThenEndLineAsync(value.AsMemory(), CancellationToken.None);

    public override Task WriteLineAsync(char[] buffer, int index, int count) =>
        WriteThenEndLineAsync(Argument.NotNull(buffer).AsMemory(index, count), CancellationToken.None);

    public override void Flush() => _outlet.Flush();

    public override Task FlushAsync() => _outlet.FlushAsync(CancellationToken.None);
#if NET

    public override void Write(ReadOnlySpan<char> buffer) => _outlet.Write(buffer);

    public override void WriteLine(ReadOnlySpan<char> buffer)
    {
        _outlet.Write(buffer);
        _outlet.Write(CoreNewLine);
    }

    public override Task WriteAsync(ReadOnlyMemory<char> buffer, CancellationToken cancellationToken = default) =>
        _outlet.WriteAsync(buffer, cancellationToken);

    public override Task WriteLineAsync(ReadOnlyMemory<char> buffer, CancellationToken cancellationToken = default) =>
        WriteThenEndLineAsync(buffer, cancellationToken);

    public override Task FlushAsync(CancellationToken cancellationToken) => _outlet.FlushAsync(cancellationToken);

    public override async ValueTask DisposeAsync()
    {
        await _outlet.DisposeAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }
#endif

    protected override void Dispose(bool disposing)
    {
        _outlet.Dispose();
        base.Dispose(disposing);
    }

    private async Task WriteThenEndLineAsync(ReadOnlyMemory<char> text, CancellationToken cancellation)
    {
        await _outlet.WriteAsync(text, cancellation).ConfigureAwait(false);
        await _outlet.WriteAsync(CoreNewLine, cancellation).ConfigureAwait(false);
    }
}
