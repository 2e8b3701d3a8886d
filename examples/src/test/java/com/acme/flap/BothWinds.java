package com.acme.flap;

import io.github.junitreliability.UsageProfile;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Analyses a test once in weak wind and once in strong. */
@Retention(RetentionPolicy.RUNTIME)
@UsageProfile("weak-wind.up")
@UsageProfile("strong-wind.up")
@interface BothWinds {}
