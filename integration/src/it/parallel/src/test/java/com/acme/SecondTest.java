package com.acme;

class SecondTest extends Counting {}
