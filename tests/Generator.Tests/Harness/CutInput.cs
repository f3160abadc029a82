namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Gives its bytes in reads that end where it is told.</summary>
/// <param name="readLength">From the offset of a read, the most that it may return.</param>
internal sealed class CutStream(byte[] bytes, Func<int, int> readLength) : MemoryStream(bytes)
{
    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, readLength((int)Position)));
}

/// <inheritdoc cref="CutStream"/>
internal sealed class CutReader(string text, Func<int, int> readLength) : StringReader(text)
{
    private int _position;

    public override int Read(char[] buffer, int index, int count)
    {
        var read = base.Read(buffer, index, Math.Min(count, readLength(_position)));
        _position += read;
        return read;
    }
}
