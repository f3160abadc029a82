// The SDK needs an entry point. The page never runs it, and calls the engine's Exports.
return;
