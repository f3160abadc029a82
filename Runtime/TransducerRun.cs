using System.Buffers;
using TransducerGen.CompilerServices;

namespace TransducerGen;

/// <summary>
/// A transducer at work on one input that arrives in pieces. The result does not depend on where they are cut, even inside a character.
/// It is for one thread at a time. After an exception from a write it drops the held text, and only <see cref="Reset"/> revives it.
/// </summary>
/// <typeparam name="T"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
public sealed class TransducerRun<T> : IDisposable
    where T : unmanaged
{
    internal const int NoLimit = int.MaxValue;

    // A long chunk is taken in steps, or it could be held whole before the limit is looked at.
    private const int LimitedStep = 16 * 1024;

    private readonly Pass<T> _pass;
    private readonly int _maxHeldLength;
    private Stage _stage;
    private Exception? _failure;

    // Counted only under a limit.
    private long _position;

    internal TransducerRun(Pass<T> pass, int maxHeldLength = NoLimit) => (_pass, _maxHeldLength) = (pass, maxHeldLength);

    private enum Stage
    {
        Open,
        Completed,
        Failed,
        Disposed,
    }

    internal bool IsOpen => _stage == Stage.Open;

    /// <summary>Reads more input, and writes all output that it decides.</summary>
    /// <exception cref="TransducerException">The input is rejected. What was emitted before that place has been written.</exception>
    /// <exception cref="InvalidOperationException">The run is complete, or has failed.</exception>
    public void Write(ReadOnlySpan<T> chunk, IBufferWriter<T> output) => Write(chunk, isLast: false, output);

    /// <summary>Ends the input, and writes the rest of the output.</summary>
    /// <exception cref="TransducerException">The input may not end here.</exception>
    /// <exception cref="InvalidOperationException">The run is complete, or has failed.</exception>
    public void Complete(IBufferWriter<T> output) => Write(default, isLast: true, output);

    /// <summary>Forgets the input so far, without writing what is held, and is ready for another.</summary>
    public void Reset()
    {
        if (_stage == Stage.Disposed)
        {
            Refuse();
        }

        Enter(Stage.Open);
    }

    /// <summary>Returns the buffers to the pool. Text that is still held is not written.</summary>
    public void Dispose() => Enter(Stage.Disposed);

    internal void Write(ReadOnlySpan<T> chunk, bool isLast, IBufferWriter<T> output)
    {
        var result = Output<T>.Draining(Argument.NotNull(output));
        ThrowUnlessOpen();
        try
        {
            if (!chunk.IsEmpty)
            {
                result.Open();
            }

            if (_maxHeldLength == NoLimit)
            {
                _pass.Write(chunk, isLast, ref result);
            }
            else
            {
                WriteWithinLimit(chunk, isLast, ref result);
            }

            result.Close();
        }
        catch (Exception failure)
        {
            Fail(failure);

            // What came before a rejection would be out already, had the input been cut just there.
            if (failure is TransducerException)
            {
                result.Close();
            }

            throw;
        }
        finally
        {
            result.Dispose();
        }

        if (isLast)
        {
            Enter(Stage.Completed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ThrowUnlessOpen()
    {
        if (_stage != Stage.Open)
        {
            Refuse();
        }
    }

    /// <summary>The first failure is the one that later refusals name.</summary>
    internal void Fail(Exception failure) => Enter(Stage.Failed, _failure ?? failure);

    private void WriteWithinLimit(scoped ReadOnlySpan<T> chunk, bool isLast, ref Output<T> output)
    {
        for (var ends = false; !ends;)
        {
            var step = chunk.Slice(0, Math.Min(chunk.Length, LimitedStep));
            chunk = chunk.Slice(step.Length);
            ends = chunk.IsEmpty;
            _pass.Write(step, isLast && ends, ref output);
            _position += step.Length;
            if (!(isLast && ends) && _pass.Held > _maxHeldLength)
            {
                throw TransducerException.At(
                    _position,
                    FormattableString.Invariant($"the transducer would hold back more than its limit of {_maxHeldLength} code units"));
            }
        }
    }

    private void Enter(Stage stage, Exception? failure = null)
    {
        _pass.Reset();
        (_stage, _failure, _position) = (stage, failure, 0);
    }

    private void Refuse() => throw _stage switch
    {
        Stage.Disposed => new ObjectDisposedException(nameof(TransducerRun<>)),
        Stage.Completed => new InvalidOperationException("The input has been completed. Call Reset to start another."),
        _ => new InvalidOperationException("The transducer takes no more text after a failure, and has dropped what it held.", _failure),
    };
}
