// The limits of the parameter space. They are TdG09's, and are part of the model: maxima often lie on them.
export const MIN_RATE = 1e-6;
export const MAX_RATE = 100;
export const MIN_FREQUENCY = 1e-10;

/** The least value of rate × length, so that a change on a branch of length zero is unlikely but possible. */
export const MIN_TIME = 1e-9;
